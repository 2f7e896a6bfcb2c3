#!/bin/sh
# Put Joe Desktop in this user's applications menu, and let it open .joe files.
# The folder stays where it is: run this again after moving it. Undo it with --remove.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/joe-desktop.desktop
icon=$data/icons/hicolor/scalable/apps/joe-desktop.svg
kind=$data/mime/packages/joe-desktop.xml

if [ "${1:-}" = --remove ]; then
    rm -f "$entry" "$icon" "$kind"
    echo "Joe Desktop is no longer in the menu."
else
    mkdir -p "${entry%/*}" "${icon%/*}" "${kind%/*}"
    cp "$here/joe-desktop.svg" "$icon"
    # Quoted as the Desktop Entry Specification asks.
    program=$(printf '%s\n' "$here/joe-desktop" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    {
        grep -v '^Exec=' "$here/joe-desktop.desktop"
        printf 'Exec="%s" %%f\n' "$program"
    } >"$entry"
    cat >"$kind" <<'XML'
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-joe-project">
    <comment>Joe Desktop workshop</comment>
    <icon name="joe-desktop"/>
    <glob pattern="*.joe"/>
  </mime-type>
</mime-info>
XML
    echo "Joe Desktop is in the menu."
fi

# Not every desktop has these, and those without them look for themselves.
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
