package main

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	periodFrames = 128
	patience     = 20 * time.Second
)

// A service is a program that runs until it is stopped.
type service struct {
	cmd    *exec.Cmd
	output strings.Builder
}

func startService(env []string, command ...string) (*service, error) {
	s := &service{cmd: exec.Command(command[0], command[1:]...)}
	s.cmd.Env = append(os.Environ(), env...)
	s.cmd.Stdout, s.cmd.Stderr = &s.output, &s.output
	s.cmd.WaitDelay = time.Second // for a child that outlives it, and holds its output
	return s, s.cmd.Start()
}

func (s *service) pid() int { return s.cmd.Process.Pid }

// stop returns all that it printed. It may be called again.
func (s *service) stop() string {
	_ = s.cmd.Process.Signal(syscall.SIGTERM)
	defer time.AfterFunc(patience, func() { _ = s.cmd.Process.Kill() }).Stop()
	_ = s.cmd.Wait()
	return s.output.String()
}

// await stops the program if it does not become ready.
func (s *service) await(isReady func() bool) error {
	for deadline := time.Now().Add(patience); !isReady(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			return fmt.Errorf("%s did not start:\n%s", s.cmd.Path, s.stop())
		}
	}
	return nil
}

// A jackServer has no sound card.
type jackServer struct {
	*service
	env []string // leads a client to this server and no other
}

// startJACK always takes the same name: JACK has room for eight, and frees a crashed server's place only by name.
func startJACK(env []string) (*jackServer, error) {
	name := "sideband-bench-" + strconv.Itoa(os.Getuid())
	server := &jackServer{env: append(env, "JACK_DEFAULT_SERVER="+name, "JACK_NO_AUDIO_RESERVATION=1", "JACK_NO_START_SERVER=1")}
	if server.isUp() {
		return nil, fmt.Errorf("a JACK server named %s is running already: let the other benchmark end", name)
	}
	var err error
	server.service, err = startService(server.env, "jackd", "-n", name, "-d", "dummy", "-r", strconv.Itoa(rate), "-p", strconv.Itoa(periodFrames))
	if err != nil {
		return nil, err
	}
	return server, server.await(server.isUp)
}

func (s *jackServer) isUp() bool { return len(s.firstOutput()) > 0 }

func (s *jackServer) hasClient() bool { return len(s.firstOutput()) > 1 }

// firstOutput lists that port, and then those that play into it.
func (s *jackServer) firstOutput() []string {
	list := exec.Command("jack_lsp", "-c", "system:playback_1")
	list.Env = append(os.Environ(), s.env...)
	ports, _ := list.Output() // empty until the server is up
	return strings.Fields(string(ports))
}
