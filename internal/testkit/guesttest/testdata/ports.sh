usbkbd plug

echo "a wrong name lists the ports"
listen nosuch >$log && fail "a wrong name was accepted"
logged "Test Keys" && logged "Midi Through" || fail "no list"

echo "the default is the hardware and the virtual port"
listen >/dev/null &
other=$!
eventually wired "Test Keys"
start_listen
logged '^ready \["Sideband" "[^S]*Test Keys[^S]*$' || fail "wrong inputs"
logged Through && fail "Midi Through is connected"
kill $other
wait $other
aconnect "Midi Through" Sideband
echo 4D546864 00000006 0000 0001 0060 4D54726B 00000008 00903040 00FF2F00 | xxd -r -p >/tmp/note.mid
aplaymidi -d 0 -p 14:0 /tmp/note.mid
eventually logged "^90 30 40 from 16"
stop_listen

echo "long SysEx is skipped, and sensing and reset pass"
start_listen "test KEYS"
{ printf '\xF0' && head -c 2000 /dev/zero && printf '\xF7'; } >/tmp/sysex
usbkbd sendfile /tmp/sysex
usbkbd send F8 FE FF 90 3C 64
eventually logged "^90 3C 64"
logged ^FE && logged ^FF && ! logged "^F[08]" || fail "wrong system messages"

echo "a SysEx that sets something arrives whole, though it comes in pieces"
usbkbd send F0 41 10 42 12 40 11 16 34 65 F7
eventually logged "^sysex 411042124011163465 from"
{ echo F07E7F080100 && yes 20 | head -n 400 && echo 00F7; } | xxd -r -p >/tmp/sysex
usbkbd sendfile /tmp/sysex
eventually logged "^sysex 7E7F080100\(20\)\{400\}00 from"

echo "a burst of controllers loses no note-off"
{ yes B00140 | head -n 1500 && echo 803C00; } | xxd -r -p >/tmp/burst
usbkbd sendfile /tmp/burst
eventually logged "^80 3C 00"
logged "^B0 01 40" 1500 || fail "controllers were lost"

echo "an overflow releases the notes, and the port plays on"
kill -STOP $pid
usbkbd sendfile /tmp/burst
usbkbd sendfile /tmp/burst
sleep 1
kill -CONT $pid
eventually logged "overflowed.*Test Keys"
logged "^release" || fail "the notes were not released"
usbkbd send 90 3D 64
eventually logged "^90 3D 64"
stop_listen

echo "a SysEx of 50 kB in one event does not block the port"
start_listen
mkfifo /tmp/keys
keyboard Librarian Out </tmp/keys &
exec 3>/tmp/keys
eventually logged " connected: Librarian"
echo 50000 60 >&3
eventually logged "^90 3C 64"
exec 3>&-
stop_listen

echo "a replug that no poll sees is noticed"
start_listen "test KEYS"
usbkbd send 90 3C 64
eventually logged "^90 3C 64"
kill -STOP $pid
usbkbd unplug
usbkbd plug
kill -CONT $pid
eventually logged "^release"
eventually logged " connected"
usbkbd send 90 3E 64
eventually logged "^90 3E 64"
stop_listen

echo "a device node releases its notes and returns"
node=$(ls /dev/snd/midiC[2-6]D0)
start_listen "$node"
usbkbd send 90 40 64
eventually logged "^90 40 64"
usbkbd unplug
eventually logged "^release"
eventually logged disconnected
usbkbd plug
eventually logged " connected"
usbkbd send 90 41 64
eventually logged "^90 41 64"

echo "a busy port is reported, and connected once it is free"
holder=$pid
start_listen
logged "another program is using it" || fail "the busy port was not reported"
kill $holder
eventually logged " connected: Test Keys"
stop_listen

echo "closing while messages arrive does not crash"
while :; do printf '\xB0\x01\x40\xB0\x01\x41' && sleep 0.002; done >/dev/snd/midiC1D0 &
flood=$!
for round in 1 2 3 4 5; do
	start_listen virmidi
	eventually logged "^B0" 20
	stop_listen
done
kill $flood
