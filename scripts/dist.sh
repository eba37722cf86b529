#!/bin/sh
# Package Sideband in dist/ for the platform that Go is set up for: a zip for Windows, else a
# tarball and, where dpkg's tools are, a .deb. VERSION overrides the version. The scripts in
# cross/ set Go up for other platforms.
set -eu
cd "$(dirname "$0")/.."
umask 022
. scripts/plugin-files.sh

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

# build_binary FILE [LINKER_FLAGS]
build_binary() {
	CGO_ENABLED=1 go build -trimpath -ldflags "-s -w -X main.version=$version ${2:-}" -o "$1" ./cmd/sideband
}

# install_plugins_into adds the plugins to a prefix. Each has a hard link to the prefix's program, so it can be copied elsewhere.
install_plugins_into() {
	if ! have_dpf; then
		echo "The DISTRHO Plugin Framework is not in $dpf, so the packages have no plugin. DPF_PATH names another folder." >&2
		return
	fi
	scripts/plugin.sh "$work/plugins" "$1/bin/sideband"
	cp "$work/plugins/$notices" "$1/share/doc/sideband/copyright"
	mkdir -p "$1/lib/lv2" "$1/lib/vst3"
	mv "$work/plugins/Sideband.lv2" "$1/lib/lv2"
	mv "$work/plugins/Sideband.vst3" "$1/lib/vst3"
	mv "$work/plugins" "$1/lib/clap"
}

# install_into fills a prefix, such as usr.
install_into() {
	share=$1/share sideband=$1/bin/sideband
	(mkdir -p "$share" && cd "$share" &&
		mkdir -p man/man1 doc/sideband bash-completion/completions zsh/site-functions fish/vendor_completions.d)
	build_binary "$sideband"
	if [ "$os/$arch" != "$(go env GOHOSTOS)/$(go env GOHOSTARCH)" ]; then
		sideband=$work/sideband # one that runs here writes the man page and the completions
		GOOS='' GOARCH='' CGO_ENABLED=0 go build -ldflags "-X main.version=$version" -o "$sideband" ./cmd/sideband
	fi
	"$sideband" write-manual "$share/man/man1/sideband.1"
	gzip -9n "$share/man/man1/sideband.1"
	"$sideband" completion bash >"$share/bash-completion/completions/sideband"
	"$sideband" completion zsh >"$share/zsh/site-functions/_sideband"
	"$sideband" completion fish >"$share/fish/vendor_completions.d/sideband.fish"
	cp -R README.md LICENSE docs "$share/doc/sideband"
	scripts/licences.sh >"$share/doc/sideband/copyright"
	if [ "$os" = linux ]; then
		mkdir -p "$1/lib/systemd/user" "$share/applications" "$share/icons/hicolor/scalable/apps"
		cp packaging/sideband.service "$1/lib/systemd/user"
		cp packaging/sideband.desktop "$share/applications"
		cp internal/ui/web/page/src/icon.svg "$share/icons/hicolor/scalable/apps/sideband.svg"
		install_plugins_into "$1"
	fi
	chmod -R u=rwX,go=rX "$1"
}

build_tarball() {
	install_into "$work/$name"
	if tar --version | grep -q GNU; then
		set -- --owner=0 --group=0 --sort=name # so that bin holds the program, and lib the hard links
	else
		set -- --uid 0 --gid 0 --no-xattrs
	fi
	tar -C "$work" "$@" --numeric-owner -czf "$work/out/$name.tar.gz" "$name"
}

# The .exe holds PortAudio and the compiler's libraries, and needs only the DLLs of Windows itself.
# Not every PortAudio names those to pkg-config.
build_zip() {
	build_binary "$work/$name/sideband.exe" "-extldflags '-static -lwinmm -lole32 -luuid -lsetupapi -ldsound'"
	cp -R README.md LICENSE docs "$work/$name"
	scripts/licences.sh >"$work/$name/copyright.txt"
	(cd "$work" && zip -qrX "out/$name.zip" "$name")
}

version=${VERSION:-$(find_version)}
version=${version#v}
if ! echo "$version" | grep -Eqx '[0-9][0-9A-Za-z.+-]*'; then
	echo "The version $version must start with a digit, and hold only letters, digits and . + -" >&2
	exit 1
fi
os=$(go env GOOS) arch=$(go env GOARCH)
name=sideband-$version-$os-$arch

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/out" dist

if [ "$os" = windows ]; then
	build_zip
else
	build_tarball
fi
if [ "$os" = linux ]; then
	if command -v dpkg-shlibdeps >/dev/null; then
		scripts/deb.sh "$work/$name" "$version" "$work/out"
		rm -f dist/sideband_*_"$(dpkg-architecture -qDEB_HOST_ARCH)".deb
	else
		echo "There is no dpkg-shlibdeps here, so no .deb is built." >&2
	fi
fi

# Other platforms' packages stay.
rm -f dist/sideband-*-"$os-$arch".*
for package in "$work"/out/*; do
	mv "$package" dist
	echo "dist/${package##*/}"
done
