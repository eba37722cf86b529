#!/bin/sh
# Make a .deb of a prefix that dist.sh has filled. The prefix is used up.
#
#   deb.sh PREFIX VERSION OUTPUT_FOLDER
#
# For another architecture, DEB_HOST_ARCH names it, and LIBRARY_PACKAGES is a folder of its
# libraries' unpacked packages.
set -eu
cd "$(dirname "$0")/.."

version=$(echo "$2" | tr - '~') # so that 1.0.0-rc1 sorts before 1.0.0
maintainer=${MAINTAINER:-The Sideband authors <sideband@example.invalid>}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/sideband
doc=$root/usr/share/doc/sideband

changelog() {
	printf 'sideband (%s) unstable; urgency=medium\n\n' "$version"
	sed 's/^/  /' packaging/changes
	seconds=$(git log -1 --format=%ct 2>/dev/null || date +%s)
	printf '\n -- %s  %s\n' "$maintainer" "$(date -uR -d "@$seconds")"
}

# dependencies names the packages of the libraries that the binary is linked to.
dependencies() (
	cd "$work"
	: >debian/control # dpkg-shlibdeps insists on one
	set --
	if [ -n "${LIBRARY_PACKAGES:-}" ]; then
		for package in "$LIBRARY_PACKAGES"/*; do
			set -- "$@" "-S$package"
		done
	fi
	found=$(dpkg-shlibdeps -O "$@" "$root/usr/bin/sideband")
	echo "${found#shlibs:Depends=}"
)

mkdir -p "$root/DEBIAN"
mv "$1" "$root/usr"
mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
changelog | gzip -9n >"$doc/changelog.gz"
depends=$(dependencies)

# Through pipewire-jack, PipeWire has its lowest latency. Where PulseAudio or JACK is installed,
# the alternatives keep apt from adding a second sound server.
cat >"$root/DEBIAN/control" <<CONTROL
Package: sideband
Version: $version
Architecture: $(dpkg-architecture -qDEB_HOST_ARCH)
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Recommends: pipewire-jack | pulseaudio | jackd, xdg-utils
Suggests: rtkit, www-browser, libnotify-bin
Section: sound
Priority: optional
Description: polyphonic two-operator FM synthesizer
 Sideband plays live from a MIDI keyboard or the computer's keys, through
 PipeWire, JACK, PulseAudio or ALSA, and renders MIDI files to WAV. Its
 patches are text files, and its graphical editor opens in a web browser.
 .
 The systemd user unit sideband.service, which is not enabled, starts it as a
 headless instrument.
CONTROL
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$3" >/dev/null
