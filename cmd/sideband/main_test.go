//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

const patience = 30 * time.Second

var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "sideband")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary = filepath.Join(folder, "sideband")
	if log, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary).CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, log))
	}
	m.Run()
}

// A user has an empty folder to work in, and no patches of their own.
type user struct {
	t      *testing.T
	folder string
	env    []string
}

func newUser(t *testing.T) *user {
	home := t.TempDir()
	return &user{t, t.TempDir(), append(os.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home, "XDG_STATE_HOME="+filepath.Join(home, "state"))}
}

func (u *user) must(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

func (u *user) path(name string) string { return filepath.Join(u.folder, name) }

func (u *user) write(name, content string) {
	u.t.Helper()
	u.must(os.WriteFile(u.path(name), []byte(content), 0o600))
}

// writeSong makes a MIDI file in which a tick is 10 ms.
func (u *user) writeSong(name string, track ...byte) {
	track = append(track, 0, 0xFF, 0x2F, 0)
	u.write(name, "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x32MTrk\x00\x00\x00"+string(append([]byte{byte(len(track))}, track...)))
}

type transcript struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (l *transcript) Write(data []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.buffer.Write(data)
}

func (l *transcript) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.buffer.String()
}

type process struct {
	*user
	cmd            *exec.Cmd
	stdout, stderr transcript
}

func (u *user) start(arguments string) *process {
	return u.startProgram(binary, strings.Fields(arguments)...)
}

func (u *user) startProgram(program string, args ...string) *process {
	p := &process{user: u, cmd: exec.Command(program, args...)}
	p.cmd.Dir, p.cmd.Env, p.cmd.Stdout, p.cmd.Stderr = u.folder, u.env, &p.stdout, &p.stderr
	u.must(p.cmd.Start())
	u.t.Cleanup(func() {
		_ = p.cmd.Process.Signal(syscall.SIGTERM)
		_ = p.cmd.Wait()
	})
	return p
}

// run returns what a command that must succeed prints on standard output.
func (u *user) run(arguments string) string {
	u.t.Helper()
	p := u.start(arguments)
	p.expectExit(0)
	return p.stdout.String()
}

func (p *process) expectExit(status int, messages ...string) {
	p.t.Helper()
	defer time.AfterFunc(patience, func() { _ = p.cmd.Process.Kill() }).Stop()
	_ = p.cmd.Wait()
	if p.cmd.ProcessState.ExitCode() != status {
		p.t.Fatalf("%q: %v, want status %d\n%s", p.cmd.Args[1:], p.cmd.ProcessState, status, &p.stderr)
	}
	for _, message := range messages {
		if !strings.Contains(p.stderr.String(), message) {
			p.t.Errorf("%q did not say %q:\n%s", p.cmd.Args[1:], message, &p.stderr)
		}
	}
}

func (p *process) await(what string, done func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatalf("gave up waiting for %s:\n%s", what, &p.stderr)
		}
	}
}

func (p *process) awaitMessage(message string) {
	p.t.Helper()
	p.await(message, func() bool { return strings.Contains(p.stderr.String(), message) })
}
