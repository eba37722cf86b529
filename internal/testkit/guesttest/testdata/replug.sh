# usage NAME leaves the numbers of clients, descriptors and threads in a file.
usage() {
	echo "$(grep -c '^Client  *[0-9]' /proc/asound/seq/clients)" \
		"$(ls /proc/$pid/fd | wc -l)" "$(ls /proc/$pid/task | wc -l)" >"$OUT/$1"
}

start_listen
for round in $(seq 100); do
	usbkbd plug
	eventually wired "Test Keys"
	usbkbd send 90 3C 64
	eventually logged "^90 3C 64" "$round"
	case $round in 5 | 100) usage "usage-$round" ;; esac
	usbkbd unplug
done
eventually logged "^release" 100
stop_listen
