#!/bin/sh
# Run a command with Go and cgo set up for darwin/arm64, with zig as the C compiler. zig has
# the headers of macOS's C library but none of its frameworks, so this type-checks and cannot link.
set -eu
cd "$(dirname "$0")/../.."

home=$PWD/build/cross/darwin-arm64
mkdir -p "$home/include"
cp "$(pkg-config --variable=includedir portaudio-2.0)/portaudio.h" "$home/include"
cat >"$home/portaudio-2.0.pc" <<'PC'
Name: PortAudio
Description: Only the header
Version: 19
Cflags: -I${pcfiledir}/include
PC

# The last flag leaves RtMidi without CoreMIDI. It must follow the flags that RtMidi's package adds.
for compiler in cc c++; do
	cat >"$home/$compiler" <<-SCRIPT
		#!/bin/sh
		[ "\$1" != '-###' ] || cd "\$ZIG_LOCAL_CACHE_DIR/.." # Go asks for the version so, and zig leaves a file
		exec zig $compiler -target aarch64-macos "\$@" -U__MACOSX_CORE__
	SCRIPT
	chmod +x "$home/$compiler"
done

export GOOS=darwin GOARCH=arm64 CGO_ENABLED=1 CC="'$home/cc'" CXX="'$home/c++'"
export PKG_CONFIG_LIBDIR="$home" PKG_CONFIG_PATH='' ZIG_GLOBAL_CACHE_DIR="$home/cache" ZIG_LOCAL_CACHE_DIR="$home/cache"
exec "$@"
