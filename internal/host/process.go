package host

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"sync/atomic"
	"time"
)

const (
	startPatience = 20 * time.Second // looking for devices can be slow
	playPatience  = 3 * time.Second
	stopPatience  = 1200 * time.Millisecond
)

// A process is a child, with a watchdog that kills it when it falls silent, so
// that no read or write on its pipes waits for ever.
type process struct {
	cmd      *exec.Cmd
	log      *crashLog
	input    io.WriteCloser
	to       *gob.Encoder
	from     *gob.Decoder
	watchdog *watchdog
	stalled  atomic.Bool
	reap     func() error // waits for the exit, once
}

// spawn starts a child, which is asked to end when ctx does.
func spawn(ctx context.Context, plugin *Plugin, noise io.Writer) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, program, Subcommand)
	log := &crashLog{echo: noise}
	cmd.Stderr, cmd.SysProcAttr = log, ownGroup()
	if plugin != nil {
		plugin.attach(cmd)
	}
	input, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	cmd.Cancel, cmd.WaitDelay = input.Close, stopPatience
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &process{cmd: cmd, log: log, input: input, to: gob.NewEncoder(input), from: gob.NewDecoder(output)}
	p.watchdog = startWatchdog(startPatience, func() {
		p.stalled.Store(true)
		_ = cmd.Process.Kill()
	})
	p.reap = sync.OnceValue(func() error {
		defer p.watchdog.stop()
		return cmd.Wait()
	})
	return p, nil
}

// end waits for the child to go, killing it if it lingers, and says how it went.
func (p *process) end() error {
	_ = p.input.Close()
	p.watchdog.allow(stopPatience)
	err := p.reap()
	switch {
	case p.stalled.Load():
		return errors.New("the audio process stopped responding")
	case err != nil:
		return p.log.explain(err)
	}
	return errors.New("the audio process ended")
}

// ask makes the first exchange. The plugin may be nil. On an error the child is gone.
func ask(ctx context.Context, asked request, plugin *Plugin, noise io.Writer) (*process, reply, error) {
	asked.InPlugin = plugin != nil
	p, err := spawn(ctx, plugin, noise)
	if err != nil {
		return nil, reply{}, fmt.Errorf("cannot start the audio process: %w", err)
	}
	var answer reply
	if p.to.Encode(asked) != nil || p.from.Decode(&answer) != nil {
		return nil, answer, p.end()
	}
	if answer.Fault != "" {
		_ = p.end()
		return nil, answer, &DeviceError{Cause: answer.Fault, Devices: answer.Devices}
	}
	return p, answer, nil
}
