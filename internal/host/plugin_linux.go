package host

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/realtime"
	"github.com/sideband-synth/sideband/internal/host/daw"
)

// memoryDescriptor is where the child finds Plugin.Memory.
const memoryDescriptor = 3

// attach gives a child the memory. It dies with its parent, so that it never shares that with a later one.
func (p *Plugin) attach(cmd *exec.Cmd) {
	cmd.ExtraFiles = append(cmd.ExtraFiles, p.Memory)
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
}

// A pluginOutput is the child's side of a Plugin.
type pluginOutput struct {
	memory *daw.Memory
	rate   int
	// lateBefore counts the blocks that earlier children have missed.
	lateBefore uint32
}

func openPlugin(rate int) (output, error) {
	const size = unsafe.Sizeof(daw.Memory{})
	var file unix.Stat_t
	if err := unix.Fstat(memoryDescriptor, &file); err != nil || file.Size != int64(size) {
		return nil, ErrOtherVersion
	}
	mapped, err := unix.Mmap(memoryDescriptor, 0, int(size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED|unix.MAP_POPULATE)
	if err != nil {
		return nil, fmt.Errorf("cannot share memory with the plugin: %w", err)
	}
	memory := (*daw.Memory)(unsafe.Pointer(&mapped[0]))
	if memory.Version != daw.Version {
		return nil, errors.Join(ErrOtherVersion, unix.Munmap(mapped))
	}
	return &pluginOutput{memory: memory, rate: rate, lateBefore: atomic.LoadUint32(&memory.LateBlocks)}, nil
}

func (o *pluginOutput) Info() audioout.Info {
	info := audioout.Info{
		Device: audioout.Device{Name: PluginDevice, Host: "plugin", Channels: 2}, Rate: o.rate, Outputs: [2]int{1, 2},
		BufferFrames: int(atomic.LoadUint32(&o.memory.PeriodFrames)), Priority: "normal",
	}
	if atomic.LoadUint32(&o.memory.IsRealTime) != 0 {
		info.Priority = "real-time"
	}
	return info
}

func (o *pluginOutput) Close() {}

func (o *pluginOutput) perform(ctx context.Context, start setup, commands io.Reader, out *gob.Encoder) error {
	p, err := newPerformer(start, func(config *engine.Config) { config.Rate, config.Automated = o.rate, daw.Targets() })
	if err != nil {
		return err
	}
	realtime.Collect()
	s := &pluginPerformer{performer: p, output: o, turns: newTurnTaker(p.engine, o.memory)}
	s.news.Raise()
	s.worker = realtime.StartSharedWorker(&o.memory.Turns, s.takeTurn, s.catchUp)
	defer s.worker.Close()
	ended := make(chan error, 2)
	go func() { ended <- takeCommands(commands, s.obey) }()
	go func() { ended <- s.sendReports(out) }()
	select {
	case <-ctx.Done():
		return nil
	case err := <-ended:
		return err
	}
}

// A pluginPerformer is the child's performer where a DAW drives it.
type pluginPerformer struct {
	*performer
	output *pluginOutput
	turns  *turnTaker
	worker *realtime.SharedWorker
	news   realtime.Signal
}

func (s *pluginPerformer) takeTurn() {
	m := s.output.memory
	hasNews := m.EventCount > 0 || !s.engine.Idle() || s.turns.isBehind()
	s.turns.takeTurn()
	if hasNews {
		s.news.Raise()
	}
}

func (s *pluginPerformer) catchUp() {
	if s.turns.catchUp() {
		s.news.Raise()
	}
}

// obey counts the edits itself, since the engine's clock may be standing still.
func (s *pluginPerformer) obey(c command) (err error) {
	if c.kind() != endEdit {
		err = s.obeyAndTidy(c)
	}
	s.turns.noteSent(c.kind() == endEdit)
	s.worker.Nudge()
	return err
}

// sendReports returns nil when the pipe closes.
func (s *pluginPerformer) sendReports(out *gob.Encoder) error {
	var news report
	for {
		s.news.Await(quietReportInterval)
		edits := s.turns.editsActed.Load() // first, so that all that follows holds them
		if err := s.report(&news); err != nil {
			return err
		}
		news.Held.Edits, news.Output = edits, s.output.Info()
		news.Dropouts = int(atomic.LoadUint32(&s.output.memory.LateBlocks) - s.output.lateBefore)
		news.Audio, news.Heard = s.turns.played.read(news.Audio[:0]), s.turns.heard.read(news.Heard[:0])
		if closed := out.Encode(&news) != nil; closed {
			return nil
		}
		s.tidy()
		time.Sleep(reportInterval)
	}
}
