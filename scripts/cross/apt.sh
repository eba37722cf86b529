# shellcheck shell=sh
# Fetches other architectures' packages, and source packages, without changing the machine's apt.

# private_apt FOLDER TYPE ARCHITECTURE points every later apt-get at fresh lists in FOLDER, where
# nothing counts as installed. TYPE is deb or deb-src. The lists come from whichever
# repositories this machine gets its C library and PortAudio from.
private_apt() {
	mkdir -p "$1/lists/partial" "$1/archives/partial"
	apt-cache madison libc6 portaudio19-dev |
		sed -nE "s,.*\| ([^ ]+) ([^ ]+)/([^ /]+) [^ ]+ Packages$,$2 \1 \2 \3,p" | sort -u >"$1/sources.list"
	if [ ! -s "$1/sources.list" ]; then
		echo "apt knows of no repository that has PortAudio. Cross builds need Debian, after apt-get update." >&2
		exit 1
	fi
	: >"$1/status"
	export APT_CONFIG="$1/apt.conf"
	cat >"$APT_CONFIG" <<-CONFIG
		Dir::State "$1";
		Dir::State::status "$1/status";
		Dir::Cache "$1";
		Dir::Etc::SourceList "$1/sources.list";
		Dir::Etc::SourceParts "/dev/null";
		APT::Architecture "$3";
		APT::Architectures { "$3"; };
		APT::Sandbox::User "$(id -un)";
		Acquire::Retries "3";
	CONFIG
	# The machine's hooks would refresh or clean the machine's own caches.
	cat >"$1/no-hooks.conf" <<-CONFIG
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
		#clear Acquire::IndexTargets::deb::DEP-11;
	CONFIG
	apt-get -qq -c "$1/no-hooks.conf" --error-on=any update
}
