// Package host runs an engine for a performance, and keeps it running when the
// sound card comes and goes.
//
// The engine and the sound card are in a child process, because PortAudio cannot
// recover from a lost device within one. [Host] is the parent's side and [Serve]
// the child's; protocol.go has what passes between them.
//
// The parent does not interpret MIDI. It keeps the engine's latest snapshot, and a
// journal of the commands that the snapshot does not yet hold. Every engine starts
// from those two: a child's, or the silent stand-in that takes commands while there is no child.
package host

import (
	"context"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
)

// Config describes a host. Each of its functions may be nil. Listen, Gap and
// Notify must not block, nor wait for a lock that is held around a call of the host.
type Config struct {
	Performance performance.Performance
	// Snapshot, unless it is nil, is an encoded engine.Snapshot to start from.
	Snapshot []byte
	Output   audioout.Config
	// Plugin, unless it is nil, is played in place of a device.
	Plugin *Plugin
	// Wait has the host wait for an output that does not open at first.
	Wait bool
	// Song gives the same sorted events at any rate. The host ends once they have
	// rung out, or TailSeconds after the last.
	Song        func(rate int) []engine.Event
	TailSeconds float64

	// Attention, unless it is nil, lets the engine rest while nobody holds it. Then
	// a long silence is left out of what Listen gets, and Changed is called once a second.
	Attention *Attention

	// Listen gets the sound just played, left and right interleaved, about 30 times
	// a second. It may keep the samples.
	Listen func(rate int, samples []float32)
	// Gap is told, between two calls of Listen, of time that has no sound in either.
	Gap func(seconds float64, cause string)
	// Notify gets lines for the person playing, safe to print.
	Notify func(line string)
	// Changed gets the latest status after each report, and after each command while
	// there is no device. It has a goroutine of its own, and may call any method but Close.
	Changed func(Status)
	// Noise gets what the sound libraries print.
	Noise io.Writer
}

// A Host is safe for use by any goroutine.
type Host struct {
	config  Config
	journal *journal
	pacer   pacer
	status  atomic.Pointer[Status]
	news    chan struct{} // holds a token while Changed has not seen the latest status

	stop      context.CancelFunc
	interrupt atomic.Pointer[context.CancelFunc] // ends the child, for a break
	breaking  sync.Mutex                         // held from a break's interrupt until it is over
	breaks    chan takeBreak
	playing   chan struct{}
	done      chan struct{}
	announcer sync.WaitGroup

	// editing keeps edits in order, and guards these. Send never takes it.
	editing sync.Mutex
	latest  performance.Performance // as the engine has it once the journal is played
	channel int                     // Master.Channel at the last Restart

	// These are the supervisor's own.
	output       audioout.Config // what is asked of each new child
	standIn      *standIn        // nil while there is a child
	song         songPosition
	silence      silence
	wasSuspended bool
}

// Start returns once sound is playing or, with Config.Wait, once it has tried.
// The sound fades out when ctx ends.
func Start(ctx context.Context, config Config) (*Host, error) {
	h, ctx, err := newHost(ctx, config)
	if err != nil {
		return nil, err
	}
	awake := h.untilBreak(ctx)
	first, err := h.connect(awake, config.Output, !config.Wait)
	if err != nil && config.Wait {
		err = h.startStandIn()
	}
	if err != nil {
		h.stop()
		return nil, err
	}
	h.announcer.Go(h.announce)
	go h.supervise(ctx, awake, first)
	return h, nil
}

// StartSilent returns a host that never looks for a device, and so never plays a
// note or its song. In all else it behaves as one that is waiting for its device.
func StartSilent(ctx context.Context, config Config) (*Host, error) {
	h, ctx, err := newHost(ctx, config)
	if err != nil {
		return nil, err
	}
	if err := h.startStandIn(); err != nil {
		h.stop()
		return nil, err
	}
	h.announcer.Go(h.announce)
	go h.superviseSilence(ctx)
	return h, nil
}

// newHost also returns the context that the host's stop ends.
func newHost(ctx context.Context, config Config) (*Host, context.Context, error) {
	placed := config.Performance.Placed()
	if err := placed.Validate(); err != nil {
		return nil, nil, err
	}
	config.Performance = performance.Performance{} // so that its patches can be freed
	h := &Host{
		config: config, output: config.Output, journal: newJournal(placed), latest: placed, channel: placed.Master.Channel,
		news: make(chan struct{}, 1), breaks: make(chan takeBreak), playing: make(chan struct{}), done: make(chan struct{}),
	}
	h.journal.base.snapshot = config.Snapshot
	h.status.Store(&Status{Silent: true})
	ctx, h.stop = context.WithCancel(ctx)
	return h, ctx, nil
}

// Send plays a MIDI message, engine.Act, ChooseEntry, Release or ToggleRotor that arrived at
// the given time. It may overtake an Update that is still being compiled. While
// there is no device, notes and MIDI clock are dropped, and all else takes effect.
func (h *Host) Send(event engine.Event, arrived time.Time) {
	if arrived.IsZero() {
		arrived = time.Now()
	}
	h.journal.add(entry{event: event, arrived: arrived})
}

// Update has the engine play another value of the performance. The engine gets
// every value, in order, and Update waits only when it is far behind.
//
// Of the master settings, the gain, the transposition and the tempo change at once, and the
// rest at the next Restart. A value that the engine would refuse gives a notice.
func (h *Host) Update(p performance.Performance) {
	if err := h.update(p.Placed()); err != nil {
		h.notify(fmt.Sprintf("The change is not played: %v.", err))
	}
}

func (h *Host) update(next performance.Performance) error {
	h.editing.Lock()
	defer h.editing.Unlock()
	changes, err := difference(h.latest, next)
	if err != nil {
		return err
	}
	h.latest = next
	h.addEdit(changes)
	return nil
}

// Refresh has the status unsettled until the engine has reported anew.
func (h *Host) Refresh() {
	h.editing.Lock()
	defer h.editing.Unlock()
	h.addEdit(nil)
}

// ForgetPrograms returns every channel that is no part to the home zones, in order with Update.
func (h *Host) ForgetPrograms() { h.order(forgetPrograms) }

// SetFader is as engine.SetFader, in order with Update.
func (h *Host) SetFader(gain engine.Action, db float64) {
	what := setFader
	if gain == engine.BackingGain {
		what = setBackingFader
	}
	h.editing.Lock()
	defer h.editing.Unlock()
	h.addEdit(appendNumber(nil, what, db))
}

// order gives the engine a command that has no argument, in order with Update.
func (h *Host) order(what kind) {
	h.editing.Lock()
	defer h.editing.Unlock()
	h.addEdit(appendCommand(nil, what, nil))
}

// addEdit needs h.editing to be held.
func (h *Host) addEdit(commands []byte) {
	h.pacer.countEdit(commands, time.Now())
	h.journal.add(entry{edit: &edit{commands: appendCommand(commands, endEdit, nil), result: h.latest}})
}

func (h *Host) notify(line string) {
	if h.config.Notify != nil {
		h.config.Notify(text.Printable(line))
	}
}

// Playing is closed once there has been sound.
func (h *Host) Playing() <-chan struct{} { return h.playing }

// Done is closed once the sound has ended for good.
func (h *Host) Done() <-chan struct{} { return h.done }

// Close fades out and lets go of the device. Commands that come later do nothing.
func (h *Host) Close() {
	h.stop()
	<-h.done
	h.announcer.Wait()
}
