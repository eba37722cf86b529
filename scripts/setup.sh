#!/bin/sh
# Check for Go, and install the system packages that are missing for some purposes.
#
#   setup.sh PURPOSE...
#
# find_missing lists the purposes. It installs with apt. On other systems it names the packages.
# The programs that Debian lacks come from conda-forge, with micromamba, into build/tools.
set -eu
cd "$(dirname "$0")/.."
. scripts/plugin-files.sh

say() { printf '%s\n' "$@" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }
have_library() { have pkg-config && pkg-config --exists "$1"; }
apt_installed() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }

check_go() {
	wanted=$(sed -n 's/^go //p' go.mod)
	if ! have go; then
		say "Go is not installed, or not on PATH."
	elif complaint=$(go list -m 2>&1); then
		return
	else
		say "The installed Go cannot build Sideband:" "$complaint"
	fi
	say "Install Go $wanted or later from https://go.dev/dl/ (Homebrew: brew install go), then try again." \
		"Any Go from 1.21 on will do if it may download a newer toolchain (GOTOOLCHAIN=auto)."
	exit 1
}

apt='' brew='' dnf='' pacman='' essential=''

# lack notes a missing thing by its packages for apt, Homebrew, dnf and pacman.
lack() {
	case "$apt " in *" $1 "*) return 0 ;; esac
	apt="$apt $1" brew="$brew${2:+ $2}" dnf="$dnf${3:+ $3}" pacman="$pacman${4:+ $4}"
	# Tests skip what they cannot run; nothing else works without its packages.
	[ "$purpose" = test ] || essential=yes
}

# need_debian notes those of some Debian packages that are not installed.
need_debian() {
	for package; do
		apt_installed "$package" || lack "$package" '' '' ''
	done
}

# install_with_conda PACKAGE VERSION installs a package of conda-forge's into build/tools/conda.
install_with_conda() {
	if ! have micromamba; then
		say "$1 is missing or too old, and there is no micromamba, which would install it from conda-forge." \
			"Put either one on PATH, then try again. The version known to work is $1 $2."
		exit 1
	fi
	say "Installing $1 $2 from conda-forge into build/tools."
	rm -rf "build/tools/conda/$1"
	micromamba create -q -y -p "$PWD/build/tools/conda/$1" --override-channels -c conda-forge "$1=$2" </dev/null
}

# need_conda PROGRAM VERSION installs a program from conda-forge unless it is on PATH. The
# Makefile's PATH ends in build/tools.
need_conda() {
	! have "$1" && [ ! -x "build/tools/$1" ] || return 0
	install_with_conda "$1" "$2"
	ln -sf "conda/$1/bin/$1" "build/tools/$1"
}

# node_will_do is true of a Node that both Vite and ESLint run on. Debian 12's is older.
node_will_do() {
	have npm && node --version 2>/dev/null | awk -F'[v.]' '
		{ ok = $2 == 20 && $3 >= 19 || $2 == 22 && $3 >= 13 || $2 >= 24 }
		END { exit !ok }'
}

# need_plugin_compiler notes what building the plugin lacks. Where apt cannot supply the framework, plugin.sh says where to get it.
need_plugin_compiler() {
	have g++ || lack g++ '' gcc-c++ gcc
	[ -e /usr/include/X11/Xlib.h ] || lack libx11-dev '' libX11-devel libx11
	have_dpf || [ -n "${DPF_PATH:-}" ] || ! have apt-get || lack dpf-source '' '' ''
}

need_jack() {
	if ! have jackd; then
		lack jackd2 jack jack-audio-connection-kit jack2
		lack libjack-jackd2-dev '' '' '' # or apt removes PortAudio's headers with JACK 1's
	fi
	have jack_rec || lack jack-example-tools '' jack-example-tools jack-example-tools
}

need_fluidsynth() {
	have fluidsynth || lack fluidsynth fluid-synth fluidsynth fluidsynth
	[ -e /usr/share/sounds/sf2/FluidR3_GM.sf2 ] || ! have apt-get || lack fluid-soundfont-gm '' '' ''
}

find_missing() {
	case $purpose in
	build)
		have pkg-config || lack pkg-config pkgconf pkgconf-pkg-config pkgconf
		if ! have gcc && ! have clang; then
			lack gcc '' gcc gcc
			lack libc6-dev '' '' '' # Debian's gcc only recommends it
		fi
		if ! have_library portaudio-2.0; then
			lack portaudio19-dev portaudio portaudio-devel portaudio
			# Left to itself, apt picks JACK 1's library, which displaces JACK 2.
			apt_installed libjack0 || lack libjack-jackd2-dev '' '' ''
		fi
		[ "$(uname)" != Linux ] || have_library alsa || lack libasound2-dev alsa-lib alsa-lib-devel alsa-lib
		;;
	test)
		need_jack
		have tmux || lack tmux tmux tmux tmux
		have groff || lack groff-base groff groff-base groff
		;;
	formats)
		have ffmpeg || lack ffmpeg ffmpeg ffmpeg-free ffmpeg
		for program in sox flac lame; do
			have $program || lack $program $program $program $program
		done
		;;
	desktop)
		# Never pipewire-alsa or pulseaudio: they displace each other, and the user's own sound set-up.
		need_debian pipewire pipewire-bin wireplumber pipewire-jack libasound2-plugins pulseaudio-utils rtkit polkitd dbus-daemon dbus-bin
		;;
	page)
		node_will_do || [ -x build/tools/conda/nodejs/bin/npm ] || install_with_conda nodejs 22
		;;
	browser)
		[ "$(uname)" = Linux ] || { say "The browser tests run only on Linux." && exit 1; }
		[ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || lack chromium '' chromium chromium
		;;
	screenshots)
		have pngquant || lack pngquant pngquant pngquant pngquant
		;;
	soak)
		have setBfree || lack setbfree '' setBfree setbfree
		;;
	organ)
		have setBfree || lack setbfree '' setBfree setbfree
		have_library lv2 || lack lv2-dev lv2 lv2-devel lv2
		;;
	plugin)
		[ "$(uname)" = Linux ] || { say "The plugin is built only on Linux." && exit 1; }
		need_plugin_compiler
		;;
	plugin-hosts)
		need_debian ardour jalv qtractor lv2-dev sordi xvfb xdotool libwebkit2gtk-4.1-0
		# Left to itself, apt gives these hosts JACK 1, which displaces JACK 2.
		have jackd || need_debian jackd2 libjack-jackd2-dev
		;;
	plugin-lint)
		have clang-format || lack clang-format clang-format clang-tools-extra clang
		have clang-tidy || lack clang-tidy '' '' ''
		;;
	dist)
		# Without the framework, which only apt has a package of, the packages leave the plugin out.
		if [ "$(uname)" = Linux ] && { have apt-get || have_dpf; }; then
			need_plugin_compiler
		fi
		! have dpkg || have dpkg-shlibdeps || lack dpkg-dev '' '' ''
		[ "$(go env GOOS)" != windows ] || have zip || lack zip '' zip zip
		;;
	package-checks)
		! have dpkg || need_debian lintian systemd desktop-file-utils
		;;
	arm64)
		need_debian gcc-aarch64-linux-gnu g++-aarch64-linux-gnu libc6-dev-arm64-cross
		;;
	qemu)
		need_debian qemu-user
		;;
	windows)
		need_debian gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix zip
		;;
	wine)
		need_debian wine wine64 unzip
		;;
	macos)
		need_conda zig 0.15.2
		;;
	workflow)
		need_conda actionlint 1.7.12
		have shellcheck || lack shellcheck shellcheck ShellCheck shellcheck # actionlint checks each step with it
		;;
	bench)
		have csound || lack csound csound csound csound
		need_fluidsynth
		! have apt-get || need_debian openttd-openmsx
		if [ "$(uname)" = Linux ]; then # the live case reads /proc
			need_jack
			have setBfree || lack setbfree '' setBfree setbfree
		fi
		;;
	match)
		need_fluidsynth
		;;
	guest)
		have xz || lack xz-utils xz xz xz
		;;
	emulator)
		need_debian bochs bochs-term bochsbios vgabios isolinux syslinux-common genisoimage
		;;
	*)
		say "$0: there is no purpose named $purpose."
		exit 2
		;;
	esac
}

apt_get() {
	set -- env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@"
	if [ "$(id -u)" = 0 ]; then
		"$@" </dev/null
	elif [ -t 0 ]; then
		sudo "$@" </dev/null
	else
		sudo -n "$@" </dev/null # nobody is there to type a password
	fi
}

install_with_apt() {
	have apt-get || return 1
	[ "$(id -u)" = 0 ] || have sudo || return 1
	say "Missing:$apt. Updating apt's package lists."
	apt_get update || say "Could not update the package lists; trying with the old ones."
	# Up to Debian 12, jackd2 itself holds the example tools.
	apt-cache show jack-example-tools 2>/dev/null | grep -q . ||
		apt=$(echo "$apt" | sed 's/ jack-example-tools//')
	[ -n "$apt" ] || return 0
	say "Installing with apt:$apt"
	# shellcheck disable=SC2086 # one word a package
	apt_get install -y --no-install-recommends $apt
}

name_packages() {
	say "Some system packages are missing. Install them with one of:" "  sudo apt-get install$apt"
	[ -z "$brew" ] || say "  brew install$brew"
	[ -z "$dnf" ] || say "  sudo dnf install$dnf"
	[ -z "$pacman" ] || say "  sudo pacman -S$pacman"
	[ "$(uname)" != Darwin ] || say "The compiler comes with: xcode-select --install"
}

check_go
for purpose; do
	find_missing
done
if [ -n "$apt" ] && ! install_with_apt; then
	name_packages
	[ -z "$essential" ] || exit 1
	say "Going on without them: the tests that need them will be skipped."
fi
