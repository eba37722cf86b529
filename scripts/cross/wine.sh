#!/bin/sh
# Run a command with WINEPREFIX set to a new Windows 10 that runs Go programs and plays only
# through ALSA. That Windows ends with the command.
set -eu

home=$(mktemp -d -t sideband-wine.XXXXXX)
export WINEPREFIX="$home/prefix" WINEARCH=win64 WINEDEBUG=-all
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winepulse.drv,wineoss.drv='
unset DISPLAY WAYLAND_DISPLAY
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$home"' EXIT
trap 'exit 1' INT TERM

quietly() { "$@" >"$home/log" 2>&1 || { cat "$home/log" >&2 && exit 1; }; }

quietly wineboot --init
quietly winecfg -v win10
wineserver --wait

# Wine's services keep the output of the first program open, so they start here and stay.
wineserver --persistent
quietly wineboot

library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$library" ] || x86_64-w64-mingw32-gcc-posix -shared -o "$library" "$(dirname "$0")/processprng.c" -ladvapi32
"$@"
