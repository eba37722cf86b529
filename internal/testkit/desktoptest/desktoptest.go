//go:build linux

// Package desktoptest gives a test a real PipeWire or PulseAudio server of its own, with no
// sound card, and records what is played into it. `make test-desktop` provides the programs.
package desktoptest

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// Sink is the name of a server's default output.
const Sink = "speakers"

const patience = 30 * time.Second

// A desktop is a home and a runtime folder, and the daemons that live in them.
type desktop struct {
	t        testing.TB
	home     string
	unpacked string // the root of the packages that are not installed
	daemons  []*exec.Cmd
}

func newDesktop(t testing.TB) *desktop {
	t.Helper()
	unpacked := os.Getenv("SIDEBAND_DESKTOP")
	if unpacked == "" {
		t.Skip("`make test-desktop` runs this")
	}
	home, err := os.MkdirTemp("", "desktop") //nolint:usetesting // a socket's path must be short
	d := &desktop{t: t, home: home, unpacked: unpacked}
	d.must(err)
	t.Cleanup(func() {
		d.Stop()
		_ = os.RemoveAll(home)
	})
	return d
}

func (d *desktop) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

// Env holds the variables that lead a client to this server and no other.
func (d *desktop) Env() []string {
	return []string{
		"HOME=" + d.home, "XDG_RUNTIME_DIR=" + d.home, "XDG_CONFIG_HOME=" + d.home, "XDG_STATE_HOME=" + d.home,
		"PIPEWIRE_RUNTIME_DIR=" + d.home, "PULSE_SERVER=unix:" + filepath.Join(d.home, "pulse/native"),
		"JACK_DEFAULT_SERVER=sideband-none", "JACK_NO_START_SERVER=1",
		"DBUS_SESSION_BUS_ADDRESS=disabled:", "DBUS_SYSTEM_BUS_ADDRESS=disabled:",
	}
}

// Command returns a client of this server.
func (d *desktop) Command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), d.Env()...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	return cmd
}

// Ask returns what a client prints, which is nothing if it fails.
func (d *desktop) Ask(program string, args ...string) string {
	answer, _ := d.Command(program, args...).Output()
	return string(answer)
}

func (d *desktop) write(name, content string) {
	d.t.Helper()
	path := filepath.Join(d.home, name)
	d.must(os.MkdirAll(filepath.Dir(path), 0o700))
	d.must(os.WriteFile(path, []byte(content), 0o600))
}

// find returns the unpacked file that matches a pattern.
func (d *desktop) find(pattern string) string {
	d.t.Helper()
	found, _ := filepath.Glob(filepath.Join(d.unpacked, pattern))
	if len(found) == 0 {
		d.t.Fatalf("%s has no %s; remove it, and run `make test-desktop` again", d.unpacked, pattern)
	}
	return found[0]
}

func (d *desktop) launch(daemon *exec.Cmd, ready func() bool) {
	d.t.Helper()
	d.must(daemon.Start())
	d.daemons = append(d.daemons, daemon)
	d.await(daemon.Path+" to start", ready)
}

// Stop ends the server, if it is running.
func (d *desktop) Stop() {
	for _, daemon := range slices.Backward(d.daemons) {
		_ = daemon.Process.Signal(syscall.SIGTERM)
		timer := time.AfterFunc(patience, func() { _ = daemon.Process.Kill() })
		_ = daemon.Wait()
		timer.Stop()
	}
	d.daemons = nil
}

// record runs a recorder of stereo floats until its file, which is its last argument, is long enough.
func (d *desktop) record(seconds, rate int, program string, args ...string) *wav.Sound {
	d.t.Helper()
	path := filepath.Join(d.t.TempDir(), "recording.wav")
	recorder := d.Command(program, append(args, path)...)
	d.must(recorder.Start())
	d.await("a recording", func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > int64(seconds*rate*2*4)
	})
	d.must(recorder.Process.Signal(os.Interrupt))
	_ = recorder.Wait()
	sound, err := wav.Read(path)
	d.must(err)
	return sound
}

func (d *desktop) await(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s", what)
		}
	}
}
