#!/bin/sh
# Build dist/: a tarball and, where dpkg's tools are, a .deb. VERSION overrides the version.
set -eu
cd "$(dirname "$0")/.."
umask 022

# The version is 1.2.3 on the tag v1.2.3, and 1.2.3+4.gabcdef0 four commits later.
# Before any tag, the source's own version takes the tag's place.
find_version() {
	in_source=$(sed -n 's/^var version = "\(.*\)"$/\1/p' cmd/sideband/main.go)
	if [ ! -e .git ]; then
		echo "$in_source"
	elif described=$(git describe --tags --match 'v[0-9]*' 2>/dev/null); then
		echo "${described#v}" | sed -E 's/-([0-9]+)-(g[0-9a-f]+)$/+\1.\2/'
	elif commit=$(git rev-parse --short HEAD 2>/dev/null); then
		echo "$in_source+$(git rev-list --count HEAD).g$commit"
	else
		echo "$in_source"
	fi
}

# install_into fills a prefix, such as usr.
install_into() {
	share=$1/share sideband=$1/bin/sideband
	(mkdir -p "$share" && cd "$share" &&
		mkdir -p man/man1 doc/sideband bash-completion/completions zsh/site-functions fish/vendor_completions.d)
	CGO_ENABLED=1 go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$sideband" ./cmd/sideband
	"$sideband" write-manual "$share/man/man1/sideband.1"
	gzip -9n "$share/man/man1/sideband.1"
	"$sideband" completion bash >"$share/bash-completion/completions/sideband"
	"$sideband" completion zsh >"$share/zsh/site-functions/_sideband"
	"$sideband" completion fish >"$share/fish/vendor_completions.d/sideband.fish"
	cp -R README.md LICENSE docs "$share/doc/sideband"
	scripts/licences.sh >"$share/doc/sideband/copyright"
	chmod -R u=rwX,go=rX "$1"
}

# build_deb takes the prefix over.
build_deb() {
	root=$work/deb
	mkdir -p "$root/DEBIAN" "$work/debian"
	mv "$1" "$root/usr"
	mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
	: >"$work/debian/control" # dpkg-shlibdeps insists on one
	depends=$(cd "$work" && dpkg-shlibdeps -O deb/usr/bin/sideband)
	cat >"$root/DEBIAN/control" <<-CONTROL
		Package: sideband
		Version: $deb_version
		Architecture: $(dpkg --print-architecture)
		Maintainer: ${MAINTAINER:-The Sideband authors <sideband@example.invalid>}
		Installed-Size: $(du -sk "$root/usr" | cut -f1)
		Depends: ${depends#shlibs:Depends=}
		Section: sound
		Priority: optional
		Description: polyphonic two-operator FM synthesizer
		 Sideband plays live from a MIDI keyboard or the computer's keys, through
		 ALSA or JACK, and renders MIDI files to WAV. Its patches are text files.
	CONTROL
	(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
	dpkg-deb --root-owner-group --build "$root" dist >/dev/null
}

version=${VERSION:-$(find_version)}
version=${version#v}
if ! echo "$version" | grep -Eqx '[0-9][0-9A-Za-z.+-]*'; then
	echo "The version $version must start with a digit, and hold only letters, digits and . + -" >&2
	exit 1
fi
deb_version=$(echo "$version" | tr - '~') # so that 1.0.0-rc1 sorts before 1.0.0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
name=sideband-$version-$(go env GOOS)-$(go env GOARCH)
install_into "$work/$name"

rm -rf dist
mkdir dist
tar -C "$work" --owner=0 --group=0 --numeric-owner -czf "dist/$name.tar.gz" "$name"
if command -v dpkg-shlibdeps >/dev/null; then
	build_deb "$work/$name"
else
	echo "There is no dpkg-shlibdeps here, so no .deb is built." >&2
fi
ls dist/*
