# The steps of `.ci/run windows`, which gives them a virtual screen.
set -euo pipefail
source .ci/common.sh
source .ci/windows/wine.sh
installed="$WINEPREFIX/drive_c/Clé USB de l'équipe/Joe Desktop"
extension='HKCU\Software\Classes\.joe'
setup=$scratch/joe-desktop-setup.exe # NSIS refuses the bare name setup.exe.

run_tests() {
    step "Windows: the model, the files and the commands"
    windows_python -m pytest -q -p no:cacheprovider -n auto --dist worksteal \
        tests/model tests/files tests/cli tests/rpa_engine/test_cli.py \
        tests/ui/safety/test_{crash,keeper,locking}.py tests/ui/report tests/ui/curve/test_editor.py tests/ui/test_first_workshop.py
    step "Windows: fonts, with Qt's own Windows platform"
    WINEQT_QPA_PLATFORM=windows windows_python -m pytest -q -p no:cacheprovider \
        tests/ui/test_theme_font.py tests/ui/report/test_fonts.py
}

build() {
    step "Windows: the bundle and its installer"
    windows_python installer/bundle.py --folder-only --dist "Z:$scratch"
    # This Wine runs only 64-bit programs, and Windows' own NSIS would make a 32-bit installer.
    makensis -V2 -WX "-XTarget amd64-unicode" -DBUNDLE="$scratch/joe-desktop" \
        -DVERSION="$(version)" -DOUTPUT="$setup" installer/windows/joe-desktop.nsi
    du -h "$setup"
}

# NSIS takes its folder last and with no quotes, so each word is an argument.
folder=("C:\\Clé" USB de "l'équipe\\Joe" Desktop)
install() { on_wine "$setup" /S "/D=${folder[0]}" "${folder[@]:1}"; }
uninstall() { on_wine "$installed/uninstall.exe" /S "_?=${folder[0]}" "${folder[@]:1}"; }
registered() { [[ $(on_wine reg query "$extension" /ve 2>&1) == *JoeDesktop* ]]; }
fail() { echo "FAILED: $1" >&2 && exit 1; }

use() {
    step "Windows: the installed programs"
    rm -rf "$installed"
    on_wine reg delete "$extension" /f >/dev/null 2>&1 || true # An earlier run may have left it.
    install
    registered || fail ".joe is not registered"
    local data=()
    [[ -d $athabasca ]] && data=("Z:$athabasca")
    windows_python installer/smoke.py "${folder[*]}" "${data[@]}"
    .venv/bin/python .ci/windows/same_figures.py "$installed"
}

remove() {
    step "Windows: upgrading and uninstalling"
    local before
    before=$(find "$installed" | sort)
    on_wine "$installed/joe-desktop.exe" 2>/dev/null & # The shell would report killing it.
    timeout 120 xdotool search --sync --name "Joe Desktop" >/dev/null
    install && fail "it upgraded under an open window"
    uninstall && fail "it uninstalled under an open window"
    [[ $(find "$installed" | sort) == "$before" ]] || fail "cancelling did not leave it whole"
    wineserver -k && wait
    touch "$installed/kept.joe" "$installed/_internal/outdated"
    install
    [[ -f $installed/joe-model.exe && ! -e $installed/_internal/outdated ]] || fail "no upgrade"
    uninstall
    # Run from its own folder, so that we can wait for it, the uninstaller cannot delete itself.
    [[ $(ls -I uninstall.exe "$installed") == kept.joe ]] || fail "the wrong files were removed"
    registered && fail ".joe is still registered"
    echo "ok: Cancel changes nothing, and a workshop in the folder outlasts the programs"
}

trap 'wineserver -k || true' EXIT # Only the programs of our own prefix.
set_up_wine
build
use
remove
run_tests
