#!/bin/sh
# Print Sideband's licence, then those of all the code and fonts that are linked into it.
# With the argument plugin, add those of the code in the plugin.
set -eu
cd "$(dirname "$0")/.."
. scripts/plugin-files.sh

title() { printf '\n\n======== %s\n\n' "$1"; }

# extras prints the notices that a module keeps elsewhere than in a licence file at its top.
extras() {
	case $1 in
	github.com/golang/freetype)
		title "$1: used under the FreeType License"
		echo "Portions of this software are copyright The FreeType Project (www.freetype.org). All rights reserved."
		cat "$2/licenses/ftl.txt"
		;;
	golang.org/x/image)
		title "The Go fonts"
		cat "$2/font/gofont/ttfs/README"
		;;
	gitlab.com/gomidi/midi/v2)
		title "RtMidi"
		sed '/^\*\//q' "$(find "$2" -name RtMidi.h | head -n 1)"
		;;
	gonum.org/v1/gonum)
		title "$1: third parties"
		cat "$2"/THIRD_PARTY_LICENSES/*
		;;
	esac
}

# windows_libraries prints the notices of the C libraries that are inside the .exe.
windows_libraries() {
	title "PortAudio"
	sed -n '/^\/\*\* @file/q; /^ \*/p' "$(pkg-config --variable=includedir portaudio-2.0)/portaudio.h"
	title "The MinGW-w64 runtime and winpthreads"
	if [ -n "${MINGW_PREFIX:-}" ]; then # MSYS2
		cat "$MINGW_PREFIX/share/licenses/crt/COPYING.MinGW-w64-runtime.txt" "$MINGW_PREFIX/share/licenses/winpthreads/COPYING"
	else
		echo "These are Debian's notices for all of MinGW-w64. Only mingw-w64-crt and winpthreads are linked in."
		cat /usr/share/doc/mingw-w64-common/copyright
	fi
	title "libgcc and libstdc++"
	echo "Copyright the Free Software Foundation, Inc. Linked in under the GCC Runtime Library Exception, version 3.1."
}

# plugin_framework prints the notices that the framework's LICENSING.md asks for, and that of its Base64 code.
plugin_framework() {
	title "The DISTRHO Plugin Framework and its VST3 interface, in the plugin"
	cat "$dpf/LICENSE"
	title "The framework's Base64 code"
	sed -n '/Copyright.*Nyffenegger/,/Nyffenegger.*@/p' "$dpf/distrho/extra/Base64.hpp"
	title "The LV2 headers, in the plugin"
	grep -h '^ *Copyright' "$dpf"/distrho/src/lv2/*.h | LC_ALL=C sort -u
	sed -n '/Based on LADSPA/,/OR IN CONNECTION WITH/p' "$dpf/distrho/src/lv2/lv2.h"
	title "The CLAP headers, in the plugin"
	cat packaging/clap-licence.txt
}

cat LICENSE
title "Go's runtime and standard library"
goroot=$(go env GOROOT)
cat "$goroot/LICENSE" 2>/dev/null || cat "$goroot/../LICENSE" 2>/dev/null || cat /usr/share/doc/golang-*-go/copyright
title "Preact, in the editor's page"
cat packaging/licences/preact.txt
title "The Inter font, in the editor's page"
cat packaging/licences/inter.txt

modules=$(CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/sideband)
echo "$modules" | sort -u | while read -r module version folder; do
	files=$(find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
	if [ -z "$files" ]; then
		echo "$module has no licence file." >&2
		exit 1
	fi
	echo "$files" | while read -r file; do
		title "$module $version: ${file##*/}"
		cat "$file"
	done
	extras "$module" "$folder"
done
[ "$(go env GOOS)" != windows ] || windows_libraries
[ "${1:-}" != plugin ] || plugin_framework
