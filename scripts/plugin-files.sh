# shellcheck shell=sh disable=SC2034 # the scripts that source this use its variables
# What the scripts that build, check, install and package the plugin share.

dpf=${DPF_PATH:-/usr/share/dpf}
case $dpf in /*) ;; *) dpf=$PWD/$dpf ;; esac

# The file of licences that goes with each plugin.
notices=sideband-copyright.txt

have_dpf() { [ -e "$dpf/Makefile.plugins.mk" ]; }

require_dpf() {
	have_dpf && return
	echo "The plugin is built on the DISTRHO Plugin Framework, which is not in $dpf." >&2
	echo "Install Debian's dpf-source, or set DPF_PATH to a copy of https://github.com/DISTRHO/DPF." >&2
	exit 1
}

# link_or_copy FILE NEW_NAME makes a hard link where the file system allows one.
link_or_copy() { ln "$1" "$2" 2>/dev/null || cp "$1" "$2"; }

# replace NEW OLD renames a file or folder into place, so a host that has the old one loaded plays on.
# An old folder is left beside NEW, for the caller to remove.
replace() {
	[ ! -d "$2" ] || mv -T "$2" "$1.old"
	mv -fT "$1" "$2"
}
