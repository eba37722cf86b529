#!/bin/sh
# Run a command with Go and cgo set up for windows/amd64. The first run builds Debian's source
# of PortAudio, with MME, DirectSound and WASAPI, as a static library in build/cross/windows-amd64.
set -eu
cd "$(dirname "$0")/../.."
. scripts/cross/apt.sh

script=$PWD/scripts/cross/windows-amd64.sh
home=$PWD/build/cross/windows-amd64
export CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix

build_portaudio() (
	echo "Building PortAudio for Windows in $home." >&2
	rm -rf "$home"
	private_apt "$home/work" deb-src "$(dpkg --print-architecture)"
	cd "$home/work"
	apt-get -qq source --download-only portaudio19
	dpkg-source -q --no-check -x portaudio19_*.dsc source # apt has checked it
	cd source
	# PortAudio 19.6 includes WASAPI's headers only for Microsoft's compiler, and some by other names.
	sed -i -e 's/^#if defined(_MSC_VER) && (_MSC_VER >= 1400)\s*$/#if 1/' \
		-e 's/<Avrt.h>/<avrt.h>/; s/<Audioclient.h>/<audioclient.h>/' \
		-e 's/<functiondiscoverykeys.h>/<functiondiscoverykeys_devpkey.h>/' src/hostapi/wasapi/pa_win_wasapi.c
	$CC -c -O2 -w -DNDEBUG -DPA_USE_WMME=1 -DPA_USE_DS=1 -DPA_USE_WASAPI=1 \
		-Iinclude -Isrc/common -Isrc/os/win \
		src/common/*.c src/hostapi/wmme/*.c src/hostapi/dsound/*.c src/hostapi/wasapi/*.c \
		src/os/win/pa_win_coinitialize.c src/os/win/pa_win_hostapis.c src/os/win/pa_win_util.c \
		src/os/win/pa_win_waveformat.c
	mkdir -p "$home/lib/pkgconfig"
	x86_64-w64-mingw32-ar rcs "$home/lib/libportaudio.a" ./*.o
	cp -R include "$home"
	cat >"$home/lib/pkgconfig/portaudio-2.0.pc" <<-'PC'
		includedir=${pcfiledir}/../../include
		Name: PortAudio
		Description: Portable audio I/O
		Version: 19
		Cflags: -I${includedir}
		Libs: -L${pcfiledir}/.. -lportaudio -lwinmm -lole32 -luuid
	PC
	rm -rf "$home/work"
	cp "$script" "$home/made-by"
)

cmp -s "$script" "$home/made-by" || build_portaudio

export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 PKG_CONFIG_LIBDIR="$home/lib/pkgconfig" PKG_CONFIG_PATH=
exec "$@"
