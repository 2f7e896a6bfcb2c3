# Sourced by stage.sh. Makes a Windows Python and a Wine prefix in .cache/windows, once.

cache=$root/.cache/windows
export LC_ALL=C.UTF-8 WINEPREFIX=$cache/prefix WINEARCH=win64 WINEDEBUG=-all
export WINEDLLOVERRIDES="mscoree,mshtml=;winedbg.exe,winemenubuilder.exe=d;ucrtbase,mscms=n,b"
export WINEPATH=Z:$cache/python/Library/bin
site=$cache/python/Lib/site-packages
system32=$WINEPREFIX/drive_c/windows/system32

# Python under Wine cannot start with a Linux file as a standard stream, so all three are pipes.
on_wine() { : | wine "$@" 2> >(cat >&2) | cat; }
windows_python() { on_wine "$cache/python/python.exe" "$@"; }

fetch_python() {
    local create=(micromamba create -q -y --platform win-64 --override-channels -c conda-forge)
    command -v micromamba >/dev/null ||
        { echo "Install micromamba, which fetches a Windows Python." >&2 && exit 1; }
    "${create[@]}" -p "$cache/python" python=3.11
    "${create[@]}" -p "$cache/icu" --no-deps icu=78
    rm -rf "${cache:?}/python/lib" # Made for Linux's layout, and Windows would take it for Lib.
}

# Linux's pip takes seconds where Windows' takes minutes, but it must be told what only Windows needs.
fetch_packages() {
    .venv/bin/python -m pip install -q --target "$site" --platform win_amd64 --python-version 3.11 \
        --only-binary=:all: -c installer/constraints.txt \
        ".[test,bundle]" colorama pefile pywin32-ctypes tzdata
    rm -r "$site"/{joe_desktop,rpa_engine}
    echo "Z:$root" >"$site/checkout.pth"
}

# make_library NAME [OBJECT], with its exports on standard input.
make_library() {
    { echo EXPORTS && cat; } >"$scratch/$1.def"
    x86_64-w64-mingw32-ld --shared -e 0 -o "$system32/$1.dll" "$scratch/$1.def" "${@:2}"
}

# Windows 10 has these four libraries. Wine 8 lacks them, or the parts that are needed.
fill_gaps_in_wine() {
    cp "$cache/python/ucrtbase.dll" "$cache"/icu/Library/bin/icu{uc,dt}78.dll "$system32"
    make_library bcryptprimitives <<<"ProcessPrng = advapi32.SystemFunction036"
    x86_64-w64-mingw32-objdump -p "$site/PySide6/Qt6Core.dll" | grep -oE '\b(ucnv|UCNV)_\w+' |
        sed 's/.*/& = icuuc78.&_78/' | make_library icuuc
    x86_64-w64-mingw32-as -o "$scratch/nothing.o" <<<".globl nothing; nothing: xor %eax, %eax; ret"
    printf '%s = nothing\n' GetColorProfileFromHandle CloseColorProfile WcsCreateIccProfile \
        OpenColorProfileW | make_library mscms "$scratch/nothing.o"
}

make_prefix() {
    on_wine wineboot -i
    on_wine winecfg -v win10
    wineserver -w
    # Documents, Desktop and the like are links to the real home folder.
    find "$WINEPREFIX/drive_c/users" -type l -delete -exec mkdir {} \;
    # In place of Windows' own fonts, which draw the signs that Noto Sans lacks.
    cp /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf "$WINEPREFIX/drive_c/windows/Fonts"
    fill_gaps_in_wine
}

set_up_wine() {
    local wanted
    wanted=$(cat .ci/windows/wine.sh installer/constraints.txt <(pwd) <(wine --version) | sha256sum)
    [[ -f $cache/made && $(<"$cache/made") == "$wanted" ]] && return
    rm -rf "$cache" && mkdir -p "$cache"
    fetch_python
    fetch_packages
    make_prefix
    echo "$wanted" >"$cache/made"
}
