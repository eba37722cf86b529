// Package midiin turns MIDI ports, streams of raw MIDI bytes and MIDI files into
// engine events. Ports need cgo, except on Windows; the rest works without it.
package midiin

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

const (
	everyKeyboard = "*"
	firstSource   = 16                     // lower sources are left to songs and the caller
	pollInterval  = 250 * time.Millisecond // between looks for a device that came or went
	closeGrace    = 250 * time.Millisecond // the longest that Close waits
)

// Inputs is a set of live MIDI inputs. Any goroutine may call its methods.
type Inputs struct {
	send    func(engine.Event)
	report  func(string)
	ctx     context.Context // ends with Close
	stop    context.CancelFunc
	workers sync.WaitGroup
	closed  atomic.Bool

	// choosing is held while inputs are added or switched, and guards watcher. It is taken before mu.
	choosing   sync.Mutex
	openSystem func() (port.System, error)
	watcher    *watcher // nil until a port is wanted or listed
	listing    sync.Once

	mu      sync.Mutex
	sources []*source // from firstSource; nil where the number is free
	raw     []*rawInput
	ports   []Choice // as the watcher last saw them
	noPorts error    // why the machine has none at all
}

// Open starts listening. Each spec is one of:
//
//   - part of a port's name, in any letter case;
//   - "Sideband", for a virtual port of that name, which Windows cannot have;
//   - the path of a device node, FIFO or file of raw MIDI bytes;
//   - "-", for raw bytes on standard input;
//   - "*", for all that no specs would take;
//   - "none".
//
// With no specs it takes every hardware port, present or plugged in later, and
// the virtual port. It skips a keyboard's DAW-control port, and the MIDI 2.0 port
// that repeats a device's others, unless a spec matches only such ports. Open
// fails only when a spec cannot be met.
//
// Events reach send with Frame 0 and a Source, from 16 up, that tells the inputs
// apart. SysEx comes only if an engine acts on it. When a device goes, or sends so much that messages are lost, send gets
// engine.Release for its source. report, which may be nil, gets a line about each
// such change. Both are called from several goroutines, and may be called before
// Open returns.
func Open(specs []string, send func(engine.Event), report func(string)) (*Inputs, error) {
	return OpenWithClock(specs, func(event engine.Event) {
		if !midi.IsTiming(event.Status) {
			send(event)
		}
	}, report)
}

// OpenWithClock is Open, except that send also gets MIDI clock, start, continue, stop and
// song position, from which an engine takes its tempo. Some devices send clock all the time.
func OpenWithClock(specs []string, send func(engine.Event), report func(string)) (*Inputs, error) {
	return open(specs, send, report, port.OpenSystem)
}

func open(specs []string, send func(engine.Event), report func(string), openSystem func() (port.System, error)) (*Inputs, error) {
	ctx, stop := context.WithCancel(context.Background())
	in := &Inputs{send: send, report: report, ctx: ctx, stop: stop, openSystem: openSystem}
	paths, portNames := sortSpecs(specs)
	streams, err := openStreams(paths)
	if err == nil && len(portNames) > 0 {
		err = in.demandPorts(portNames)
	}
	if err != nil {
		stop()
		closeStreams(streams)
		return nil, err
	}
	for _, s := range streams {
		in.startStream(s)
	}
	return in, nil
}

// sortSpecs tells paths from port names, and drops repeats.
func sortSpecs(specs []string) (paths, portNames []string) {
	if len(specs) == 0 {
		return nil, []string{everyKeyboard}
	}
	for i, spec := range specs {
		switch {
		case strings.EqualFold(spec, "none") || slices.Contains(specs[:i], spec):
		case isPath(spec):
			paths = append(paths, spec)
		default:
			portNames = append(portNames, spec)
		}
	}
	return paths, portNames
}

// Names returns the printable names of the inputs that are connected now.
func (in *Inputs) Names() (names []string) {
	in.mu.Lock()
	defer in.mu.Unlock()
	for _, s := range in.sources {
		if s != nil && !s.muted.Load() {
			names = append(names, s.name)
		}
	}
	return names
}

// Name returns the printable name of the input that has a Source now, or else "". Within
// send it names the input of that event, even of the engine.Release with which the input goes.
func (in *Inputs) Name(source uint16) string {
	in.mu.Lock()
	defer in.mu.Unlock()
	if slot := int(source) - firstSource; slot >= 0 && slot < len(in.sources) && in.sources[slot] != nil {
		return in.sources[slot].name
	}
	return ""
}

// Close releases the inputs' notes and stops listening. It returns promptly even
// if send is blocked, and no call to send or report starts afterwards.
func (in *Inputs) Close() {
	in.stop()
	done := make(chan struct{})
	go func() {
		in.choosing.Lock() // so that no worker is being added
		defer in.choosing.Unlock()
		in.workers.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(closeGrace):
	}
	in.closed.Store(true)
}

func (in *Inputs) emit(e engine.Event) {
	if !in.closed.Load() {
		in.send(e)
	}
}

func (in *Inputs) reportf(format string, args ...any) {
	if in.report != nil && !in.closed.Load() {
		in.report(fmt.Sprintf(format, args...))
	}
}

func event(source uint16, m midi.Message) engine.Event {
	return engine.Event{Source: source, Status: m.Status, Data1: m.Data1, Data2: m.Data2}
}

// sysExEvent is false for a message that sets nothing.
func sysExEvent(source uint16, body string) (e engine.Event, acts bool) {
	status, acts := sysex.StatusOf(body)
	return engine.Event{Source: source, Status: status, SysEx: body}, acts
}
