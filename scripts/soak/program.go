package main

import (
	"bufio"
	"os"
	"os/exec"
)

// A program is a running process whose output is read line by line.
type program struct {
	cmd   *exec.Cmd
	ended chan struct{} // closed after its last line
	err   error         // of its exit; read it once ended is closed
}

// watch starts a command, and calls onLine from a goroutine of its own.
func watch(cmd *exec.Cmd, onLine func(string)) (*program, error) {
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &program{cmd: cmd, ended: make(chan struct{})}
	go func() {
		for lines := bufio.NewScanner(output); lines.Scan(); {
			onLine(lines.Text())
		}
		p.err = cmd.Wait()
		close(p.ended)
	}()
	return p, nil
}

// stop may be called again.
func (p *program) stop() error {
	_ = p.cmd.Process.Signal(os.Interrupt)
	<-p.ended
	return p.err
}

func (p *program) pid() int { return p.cmd.Process.Pid }
