# Put before each test's script.
set -e
log=$OUT/log

fail() {
	echo "FAIL: $*"
	tail -n 15 $log /tmp/stderr
	exit 1
}

# eventually COMMAND... waits up to 30 s for the command to succeed.
eventually() {
	local tries=600
	until "$@"; do
		tries=$((tries - 1))
		[ $tries -gt 0 ] || fail "never true: $*"
		sleep 0.05
	done
}

# logged PATTERN [TIMES]
logged() { [ "$(grep -c "$1" $log)" -ge "${2:-1}" ]; }

# wired NAME succeeds if something listens to the client of that name.
wired() {
	awk -v name="$1" '/^Client/ { ours = index($0, name) } ours && /Connecting To/ { found = 1 } END { exit !found }' \
		/proc/asound/seq/clients
}

# second HEX_BYTES... plays a second keyboard.
second() { echo "$*" | xxd -r -p >/dev/snd/midiC1D0; }

start_listen() {
	: >$log
	listen "$@" >>$log 2>/tmp/stderr &
	pid=$!
	eventually logged ready
}

stop_listen() {
	kill $pid
	wait $pid || fail "listen exited with $?"
	[ ! -s /tmp/stderr ] || fail "noise on stderr"
}

# start_sideband [FLAG...]
start_sideband() {
	: >$log
	echo 'name = "Sine"' >/tmp/sine.toml
	sideband play /tmp/sine.toml --no-ui --device hw:0,0 --buffer 1024 --rate 48000 "$@" >$log 2>&1 &
	pid=$!
	eventually logged Playing
	[ $# -gt 0 ] || eventually wired "Virtual Raw MIDI"
}

stop_sideband() {
	kill -INT $pid
	wait $pid || fail "sideband exited with $?"
}

# record NAME takes a second of the output, once the last change has died away.
record() {
	sleep 1
	arecord -q -D plughw:0,1 -f S16_LE -r 48000 -c 2 -B 500000 -d 1 "$OUT/$1.wav"
}
