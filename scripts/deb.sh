#!/bin/sh
# Make a .deb of a prefix that dist.sh has filled. The prefix is used up.
#
#   deb.sh PREFIX VERSION OUTPUT_FOLDER
#
# For another architecture, DEB_HOST_ARCH names it, and LIBRARY_PACKAGES is a folder of its
# libraries' unpacked packages.
set -eu
cd "$(dirname "$0")/.."
. scripts/plugin-files.sh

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

# dependencies names the packages of the libraries that the program and the plugins are linked to.
dependencies() (
	cd "$work"
	: >debian/control # dpkg-shlibdeps insists on one
	set --
	if [ -n "${LIBRARY_PACKAGES:-}" ]; then
		for package in "$LIBRARY_PACKAGES"/*; do
			set -- "$@" "-S$package"
		done
	fi
	found=$(find "$root/usr" -type f '(' -name sideband -path '*/bin/*' -o -name Sideband.so -o -name Sideband.clap ')' \
		-exec dpkg-shlibdeps -O "$@" {} +)
	echo "${found#shlibs:Depends=}"
)

mkdir -p "$root/DEBIAN"
mv "$1" "$root/usr"
mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
# The plugins share the package's program and its copyright file.
find "$root/usr/lib" -name "$notices" -delete
find "$root/usr/lib" -type d -empty -delete
find "$root/usr/lib" -name sideband -type f -exec ln -sfr "$root/usr/bin/sideband" {} ';'
changelog | gzip -9n >"$doc/changelog.gz"
depends=$(dependencies)

# Through pipewire-jack, PipeWire has its lowest latency. Where PulseAudio or JACK is installed,
# the alternatives keep apt from adding a second sound server. WebKitGTK is large, and without it the
# plugin opens its editor in the browser, so it is only suggested.
cat >"$root/DEBIAN/control" <<CONTROL
Package: sideband
Version: $version
Architecture: $(dpkg-architecture -qDEB_HOST_ARCH)
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Recommends: pipewire-jack | pulseaudio | jackd, xdg-utils
Suggests: ffmpeg | sox, rtkit, www-browser, libnotify-bin, libwebkit2gtk-4.1-0
Section: sound
Priority: optional
Description: polyphonic two-operator FM synthesizer
 Sideband plays live from a MIDI keyboard or the computer's keys, through
 PipeWire, JACK, PulseAudio or ALSA, and renders MIDI files to WAV. Its
 patches are text files, and its graphical editor opens in a web browser.
 .
 It is also an LV2, VST3 and CLAP plugin. With WebKitGTK, the editor appears
 in the plugin's own window.
 .
 The systemd user unit sideband.service, which is not enabled, starts it as a
 headless instrument.
CONTROL
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$3" >/dev/null
