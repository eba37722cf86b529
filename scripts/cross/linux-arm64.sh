#!/bin/sh
# Run a command with Go and cgo set up for linux/arm64. The first run unpacks Debian's arm64
# libraries into build/cross/linux-arm64/sysroot, with a JACK server for the tests under qemu.
set -eu
cd "$(dirname "$0")/../.."
. scripts/cross/apt.sh

home=$PWD/build/cross/linux-arm64
sysroot=$home/sysroot

unpack_libraries() (
	echo "Unpacking the arm64 libraries into $sysroot." >&2
	rm -rf "$home"
	private_apt "$home/apt" deb arm64
	apt-get -qq install -y --download-only --no-install-recommends \
		portaudio19-dev libjack-jackd2-dev libasound2-dev libc6-dev libdbus-1-3 libexpat1 libsndfile1
	(cd "$home/apt/archives" && apt-get -qq download jackd2) # without the Python that it asks for
	mkdir -p "$sysroot" "$home/debian"
	for deb in "$home"/apt/archives/lib*.deb "$home"/apt/archives/*-dev_*.deb "$home"/apt/archives/jackd2_*.deb; do
		dpkg-deb -x "$deb" "$sysroot"
	done
	# An absolute link would lead out of the sysroot.
	find "$sysroot" -type l -lname '/*' | while read -r link; do
		ln -sfnr "$sysroot$(readlink "$link")" "$link"
	done
	# dpkg-shlibdeps finds a library's package, and the versions of its symbols, in these trees.
	for deb in "$home"/apt/archives/lib*.deb; do
		dpkg-deb -R "$deb" "$home/debian/$(dpkg-deb -f "$deb" Package)"
	done
	rm -rf "$home/apt"
	cp scripts/cross/linux-arm64.sh "$home/made-by"
)

cmp -s scripts/cross/linux-arm64.sh "$home/made-by" || unpack_libraries

export GOOS=linux GOARCH=arm64 CGO_ENABLED=1
export CC="aarch64-linux-gnu-gcc '--sysroot=$sysroot'"
# The plugin links only the compiler's own libraries, and X11's headers are the same for every processor.
export CXX=aarch64-linux-gnu-g++
export PKG_CONFIG_SYSROOT_DIR="$sysroot" PKG_CONFIG_LIBDIR="$sysroot/usr/lib/aarch64-linux-gnu/pkgconfig" PKG_CONFIG_PATH=
export DEB_HOST_ARCH=arm64 LIBRARY_PACKAGES="$home/debian"
exec "$@"
