# choose SPEC... returns once the listener has taken them.
choose() {
	printf '%s\n' "$@" >/tmp/inputs
	: >$log
	kill -USR1 $pid
	eventually logged "^chosen"
}

echo "ports are listed although none was wanted"
usbkbd plug
start_listen none
choose none
eventually sh -c "grep -q 'Test Keys' /proc/asound/seq/clients"
choose none
logged "^choice Test Keys.*: on false, present true" || fail "the keyboard is not listed"
! wired "Test Keys" || fail "it is connected"

echo "switched on, it is heard; switched off with a key down, it is released"
choose "Test Keys" "VirMIDI 1-0"
usbkbd send 90 45 64
eventually logged "^90 45 64"
choose "VirMIDI 1-0"
logged "^release from" || fail "its note is stuck"
! wired "Test Keys" || fail "it is still connected"
usbkbd send 90 46 64
second 90 4C 64
eventually logged "^90 4C 64"
! logged "^90 46" || fail "it is still heard"

echo "a port that is not there is waited for"
usbkbd unplug
eventually sh -c "! grep -q 'Test Keys' /proc/asound/seq/clients"
choose "Test Keys"
logged "^choice Test Keys: on true, present false" || fail "it is not listed as absent"
usbkbd plug
eventually logged " connected: Test Keys"

echo "every keyboard brings the virtual port back"
choose "*"
logged '^chosen .*"Sideband"' || fail "there is no virtual port"
stop_listen
