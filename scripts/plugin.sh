#!/bin/sh
# Build the LV2, VST3 and CLAP plugins for the platform that Go is set up for, each with a sideband beside it.
#
#   plugin.sh FOLDER [PROGRAM]
#
# FOLDER is replaced. The plugins get hard links to PROGRAM, or to a sideband that is built here.
# DPF_PATH names the DISTRHO Plugin Framework. Objects are kept in build/plugin.
set -eu
cd "$(dirname "$0")/.."
umask 022
. scripts/plugin-files.sh

folder=$1 program=${2:-}
arch=$(go env GOARCH) host_arch=$(go env GOHOSTARCH)

# compile ARCH TARGET makes a target of the plugin's Makefile. It starts afresh when the compiler or its settings have changed.
compile() {
	settings="$dpf ${CXX:-} ${CXXFLAGS:-} ${LDFLAGS:-}"
	if [ "$(cat "build/plugin/$1/settings" 2>/dev/null)" != "$settings" ]; then
		rm -rf "build/plugin/$1"
		mkdir "build/plugin/$1"
		echo "$settings" >"build/plugin/$1/settings"
	fi
	MAKEFLAGS='' make -s -j"$(nproc)" -C cmd/sideband-plugin DPF_PATH="$dpf" OUTPUT="../../build/plugin/$1" "$2"
}

if [ "$(go env GOOS)" != linux ]; then
	echo "The plugin is built only for Linux." >&2
	exit 1
fi
require_dpf

# A second build waits here for the first.
mkdir -p build/plugin "$(dirname "$folder")"
exec 9>build/plugin/lock
flock 9

if [ "$arch" = "$host_arch" ]; then
	compile "$arch" all
else
	compile "$arch" libraries
	# The LV2 description is the same for every processor, and writing it means loading the plugin.
	(unset CC CXX && compile "$host_arch" description)
fi

new=$(mktemp -d "$(dirname "$folder")/.plugins.XXXXXX")
trap 'rm -rf "$new"' EXIT
cp -R "build/plugin/$arch/bundles" "$new/plugins"
cp "build/plugin/$host_arch"/description/*.ttl "$new/plugins/Sideband.lv2"

if [ -z "$program" ]; then
	CGO_ENABLED=1 go build -trimpath -ldflags '-s -w' -o "build/plugin/$arch/sideband" ./cmd/sideband
	program=$new/sideband
	cp "build/plugin/$arch/sideband" "$program"
fi
for library in "$new"/plugins/Sideband.lv2/*.so "$new"/plugins/Sideband.vst3/Contents/*/*.so "$new/plugins/Sideband.clap"; do
	chmod 644 "$library"
	link_or_copy "$program" "$(dirname "$library")/sideband"
done

scripts/licences.sh plugin >"$new/plugins/$notices"
mkdir "$new/plugins/Sideband.vst3/Contents/Resources"
cp "$new/plugins/$notices" "$new/plugins/Sideband.lv2"
cp "$new/plugins/$notices" "$new/plugins/Sideband.vst3/Contents/Resources"

diff -r "$new/plugins" "$folder" >/dev/null 2>&1 || replace "$new/plugins" "$folder"
