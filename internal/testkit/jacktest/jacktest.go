//go:build unix

// Package jacktest gives a test a real JACK server of its own, with no sound
// card, and records what is played into it.
package jacktest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// PeriodFrames is the server's buffer. It is long, so that a busy machine seldom drops one.
const PeriodFrames = 1024

const (
	outputs  = 4
	patience = 30 * time.Second
)

// A Server is a JACK server with four outputs. It stops when the test ends.
type Server struct {
	t    testing.TB
	name string
	cmd  *exec.Cmd
}

// New reserves a server without starting it; a test may have one at a time.
// It skips the test where JACK's programs are not installed.
func New(t testing.TB) *Server {
	t.Helper()
	for _, program := range []string{"jackd", "jack_lsp", "jack_rec"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed (Debian has it in jackd2)", program)
		}
	}
	s := &Server{t: t, name: claimName(t)}
	t.Cleanup(s.Stop)
	return s
}

// claimName waits until no other test has a server, because clients of one name
// that connect at once collide even on different servers. The name is always the
// same: JACK has room for eight, and frees a crashed server's place only by name.
func claimName(t testing.TB) string {
	t.Helper()
	name := "sideband-test-" + strconv.Itoa(os.Getuid())
	lock, err := os.OpenFile(filepath.Join("/tmp", name+".lock"), os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = lock.Close() })
	if err := syscall.Flock(int(lock.Fd()), syscall.LOCK_EX); err != nil {
		t.Fatal(err)
	}
	return name
}

// Env holds the variables that lead a client to this server and no other.
func (s *Server) Env() []string {
	return []string{"JACK_DEFAULT_SERVER=" + s.name, "JACK_NO_AUDIO_RESERVATION=1", "JACK_NO_START_SERVER=1"}
}

func (s *Server) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), s.Env()...)
	return cmd
}

// Start returns once the server takes clients. It may follow Stop.
func (s *Server) Start(rate int) {
	s.t.Helper()
	s.cmd = s.command("jackd", "-n", s.name, "-d", "dummy",
		"-r", strconv.Itoa(rate), "-p", strconv.Itoa(PeriodFrames), "-P", strconv.Itoa(outputs))
	dieWithParent(s.cmd)
	if err := s.cmd.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.await("the JACK server to start", func() bool { return strings.Contains(s.ports(), "system:playback_1") })
}

// Stop ends the server, if it is running.
func (s *Server) Stop() {
	if s.cmd == nil || s.cmd.Process == nil {
		return
	}
	process := s.cmd.Process
	_ = process.Signal(syscall.SIGTERM)
	defer time.AfterFunc(patience, func() { _ = process.Kill() }).Stop()
	_ = s.cmd.Wait()
	s.cmd = nil
}

// Record returns what a client plays into the given outputs, counted from 1,
// during the next whole seconds.
func (s *Server) Record(seconds int, outputs ...int) *wav.Sound {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "recording.wav")
	args := []string{"-f", path, "-d", strconv.Itoa(seconds), "-b", "32", "-B", "1048576"}
	for _, output := range outputs {
		args = append(args, s.portInto(output))
	}
	if log, err := s.command("jack_rec", args...).CombinedOutput(); err != nil {
		s.t.Fatalf("jack_rec: %v\n%s", err, log)
	}
	sound, err := wav.Read(path)
	if err != nil {
		s.t.Fatal(err)
	}
	return sound
}

// portInto waits for a client's port to be connected to an output.
func (s *Server) portInto(output int) (port string) {
	s.t.Helper()
	playback := "system:playback_" + strconv.Itoa(output)
	s.await("a connection to "+playback, func() bool {
		_, connections, _ := strings.Cut(s.ports("-c", playback), playback+"\n")
		port, _, _ = strings.Cut(strings.TrimSpace(connections), "\n")
		return port != ""
	})
	return port
}

func (s *Server) ports(args ...string) string {
	listing, _ := s.command("jack_lsp", args...).Output() // empty until the server is up
	return string(listing)
}

func (s *Server) await(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting for %s", what)
		}
	}
}
