usbkbd plug "Launchkey 49" 2
control() { amidi -p hw:7,0,1 -S "$*"; }

echo "the Play button sounds no note, and a fader detunes nothing"
start_sideband
eventually wired Launchkey
control 90 5E 7F E0 7F 7F
usbkbd send 90 45 64
record keys
stop_sideband

echo "the control port can be named"
start_sideband --midi "49 MIDI 2"
usbkbd send 90 45 64
control 90 5E 64
record named
stop_sideband

echo "a keyboard that is plugged in later is heard once"
start_listen
mkfifo /tmp/keys
keyboard Stage "MIDI 2.0" "Group 1 (Keys)" "Group 2 (DAW)" "Group 3 (Dawn)" </tmp/keys &
exec 3>/tmp/keys
eventually logged " connected: Stage:Group 3"
echo 60 >&3
eventually logged "^91 3C"
eventually logged "^93 3C"
stop_listen
! logged "^9[02]" || fail "a skipped port was heard"

echo "devices marks them"
sideband devices >$log
logged "Launchkey 49 MIDI 2 (DAW control; skipped" && logged "(DAW) (DAW control; skipped" &&
	logged "MIDI 2.0 (repeats" && ! logged skipped 4 || fail "wrong marks"

echo "a keyboard's name means its keys, and the endpoint can be named"
start_listen launchkey "midi 2.0"
logged '^ready \["Launchkey 49 MIDI 1" "Stage:MIDI 2.0"\]' || fail "wrong inputs"
stop_listen
