#!/bin/sh
# Put the plugins that plugin.sh has built into the user's plugin folders, or take them out again.
#
#   install-plugin.sh FOLDER
#   install-plugin.sh --remove
set -eu
# shellcheck source=scripts/plugin-files.sh
. "$(dirname "$0")/plugin-files.sh"

# install_in FOLDER NAME... copies some of the built files into a plugin folder, over any older ones.
install_in() {
	destination=$1
	shift
	mkdir -p "$destination"
	new=$(mktemp -d "$destination/.sideband.XXXXXX")
	for name; do
		cp -R "$built/$name" "$new"
	done
	# One copy of the program serves all three formats.
	program=$(find "$new" -name sideband -type f)
	if [ -n "$installed_program" ]; then
		rm "$program"
		link_or_copy "$installed_program" "$program"
	fi
	for name; do
		replace "$new/$name" "$destination/$name"
	done
	rm -rf "$new"
	installed_program=$destination${program#"$new"}
	echo "$destination/$name"
}

if [ "$1" = --remove ]; then
	rm -rf "${HOME:?}/.lv2/Sideband.lv2" "$HOME/.vst3/Sideband.vst3"
	rm -f "$HOME/.clap/Sideband.clap" "$HOME/.clap/sideband" "$HOME/.clap/$notices"
	exit
fi

built=$1 installed_program='' new=''
trap 'rm -rf "$new"' EXIT
install_in "${HOME:?}/.lv2" Sideband.lv2
install_in "$HOME/.vst3" Sideband.vst3
install_in "$HOME/.clap" sideband "$notices" Sideband.clap
