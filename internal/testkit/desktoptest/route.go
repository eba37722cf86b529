//go:build linux

package desktoptest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// A Route is a way to start a program on a desktop. It returns a command that runs the one after it.
type Route func(t testing.TB) []string

// Plainly changes nothing.
func Plainly(testing.TB) []string { return []string{"env"} }

// UnderPWJack makes PipeWire's libjack the system's.
func UnderPWJack(testing.TB) []string { return []string{"pw-jack"} }

// WithoutPipeWireJACK hides that package's libraries.
func WithoutPipeWireJACK(t testing.TB) []string {
	folders, _ := filepath.Glob("/usr/lib/*/pipewire-0.3/jack")
	if len(folders) != 1 || exec.Command("unshare", "-Urm", "true").Run() != nil {
		t.Skip("pipewire-jack cannot be hidden here")
	}
	return []string{"unshare", "-Urm", "sh", "-c", `mount -t tmpfs none "$0" && exec "$@"`, folders[0]}
}
