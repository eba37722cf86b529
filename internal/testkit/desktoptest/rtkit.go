//go:build linux

package desktoptest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const busConfig = `<busconfig><listen>%s</listen><auth>EXTERNAL</auth><policy context="default">
<allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`

// Unprivileged takes away the right to real-time priority, which most users lack.
func Unprivileged(t testing.TB) []string {
	if os.Getuid() != 0 || exec.Command("chrt", "--fifo", "5", "true").Run() != nil {
		t.Skip("only a root with real-time priority can run RealtimeKit")
	}
	return []string{"prlimit", "--rtprio=0", "setpriv", "--bounding-set", "-sys_nice", "--inh-caps", "-sys_nice"}
}

// WithRealtimeKit is Unprivileged, with a RealtimeKit on a system bus of the test's own.
func WithRealtimeKit(t testing.TB) []string {
	t.Helper()
	unprivileged, d := Unprivileged(t), newDesktop(t)
	d.must(os.Chmod(d.home, 0o711)) // polkit runs as a user of its own
	address := "unix:path=" + filepath.Join(d.home, "bus")
	setting := "DBUS_SYSTEM_BUS_ADDRESS=" + address
	d.write("bus.conf", fmt.Sprintf(busConfig, address))
	serve := func(name string, command ...string) {
		d.launch(d.Command("env", append([]string{setting}, command...)...), func() bool {
			return strings.Contains(d.Ask("dbus-send", "--bus="+address, "--print-reply", "--dest=org.freedesktop.DBus",
				"/", "org.freedesktop.DBus.ListNames"), name)
		})
	}
	serve("org.freedesktop.DBus", "dbus-daemon", "--nofork", "--config-file", filepath.Join(d.home, "bus.conf"))
	serve("org.freedesktop.PolicyKit1", "/usr/lib/polkit-1/polkitd", "--no-debug")
	serve("org.freedesktop.RealtimeKit1", "/usr/libexec/rtkit-daemon", "--no-canary", "--no-chroot", "--no-drop-privileges")
	return append(unprivileged, "env", setting)
}
