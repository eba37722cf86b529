package host

import (
	"sync/atomic"
	"unsafe"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/internal/host/daw"
)

// maxSkippedFrames is far more than the plugin lets pass between two turns.
const maxSkippedFrames = 1 << 20

// A turnTaker plays the blocks that the plugin hands over. The worker calls
// takeTurn and catchUp. One other goroutine may read the rings, and any the atomics.
type turnTaker struct {
	engine *engine.Engine
	memory *daw.Memory
	events [daw.MaxEvents + 1]engine.Event // a reset adds one
	sysEx  midi.SysExReader
	// bodies holds the turn's SysEx, in room.
	bodies []byte
	room   [daw.MaxEvents*len(daw.Event{}.Data) + midi.MaxSysEx]byte

	played ring
	heard  heardRing
	// sent counts the calls of noteSent, and acted those whose commands have acted.
	sent, acted atomic.Int64
	// Of the edits, editsSent have reached the engine's queue, and editsActed have acted.
	editsSent, editsActed atomic.Int64
}

func newTurnTaker(e *engine.Engine, memory *daw.Memory) *turnTaker {
	t := &turnTaker{engine: e, memory: memory}
	t.sayIfIdle()
	return t
}

// takeTurn trusts no count in the shared memory, since the DAW's process may have gone wrong.
func (t *turnTaker) takeTurn() {
	m, e := t.memory, t.engine
	e.Skip(int(min(m.SkippedFrames, maxSkippedFrames)))
	t.catchUp()
	e.SetShed(m.IsExport == 0)
	frames := min(m.Frames, daw.MaxFrames)
	left, right := m.Left[:frames], m.Right[:frames]
	e.Flush(e.Render(left, right, t.readEvents()))
	if atomic.LoadUint32(&m.Watched) != 0 {
		t.played.write(left, right)
	}
	t.sayIfIdle()
}

// catchUp has the parent's commands act, whether or not the DAW is asking for sound. It reports whether there were any.
func (t *turnTaker) catchUp() bool {
	sent, edits := t.sent.Load(), t.editsSent.Load()
	if sent == t.acted.Load() {
		return false
	}
	t.engine.Flush(nil)
	t.acted.Store(sent)
	t.editsActed.Store(edits)
	t.sayIfIdle()
	return true
}

func (t *turnTaker) isBehind() bool { return t.sent.Load() != t.acted.Load() }

// noteSent follows each command that has been given to the engine.
func (t *turnTaker) noteSent(endsEdit bool) {
	if endsEdit {
		t.editsSent.Add(1)
	}
	t.sent.Add(1)
}

func (t *turnTaker) sayIfIdle() {
	var idle uint32
	if t.engine.Idle() {
		idle = 1
	}
	atomic.StoreUint32(&t.memory.Idle, idle)
}

// readEvents returns the turn's events for the engine. Those ahead of a restart act at once.
func (t *turnTaker) readEvents() []engine.Event {
	events, start := t.events[:0], t.engine.Now()
	t.bodies = t.room[:0]
	for _, given := range t.memory.Events[:min(t.memory.EventCount, daw.MaxEvents)] {
		if given.Kind == daw.Locate || given.Kind == daw.Reset {
			t.restart(events, given.Kind == daw.Reset)
			events, start = events[:0], t.engine.Now()
		} else if event, ok := t.translate(given); ok {
			events = append(events, event.At(start+int64(given.Frame)))
		}
	}
	return events
}

// restart makes every pass of a song sound alike, and as render has it. When the transport
// moves, that is done only if nobody would hear the cut.
func (t *turnTaker) restart(before []engine.Event, isReset bool) {
	if isReset {
		before = append(before, engine.LetGo())
	}
	t.engine.Flush(before)
	if status := t.engine.Status(); isReset || status.Silent && status.Voices == 0 {
		t.engine.Restart()
	}
}

func (t *turnTaker) translate(given daw.Event) (event engine.Event, ok bool) {
	switch given.Kind {
	case daw.Automate:
		if macro := given.Data[0] - daw.FirstMacro; macro < midi.Macros {
			t.heard.write(heardMessage{movedMacro, midi.CCFirstMacro + macro})
		}
		event = engine.Automate(int(given.Data[0]), given.Value)
		event.Source = pluginSource
		return event, true
	case daw.Tempo:
		return engine.SongTempo(given.Value), true
	case daw.Beat:
		return engine.SongBeat(given.Value), true
	case daw.SysEx:
		return t.gather(given)
	default:
		message := heardMessage(given.Data)
		if midi.IsChannel(message[0]) {
			t.heard.write(message)
		}
		return message.event(), midi.IsChannel(message[0]) || midi.IsTiming(message[0])
	}
}

// gather returns the message that a piece of SysEx ends, which holds until the next turn.
func (t *turnTaker) gather(piece daw.Event) (event engine.Event, ok bool) {
	for _, b := range piece.Data {
		if body, ends := t.sysEx.Feed(b); ends && len(body) > 0 {
			first := len(t.bodies)
			t.bodies = append(t.bodies, body...)
			event = heardMessage{}.event()
			event.SysEx = unsafe.String(&t.bodies[first], len(body))
			event.Status, ok = sysex.StatusOf(event.SysEx)
		}
	}
	return event, ok
}
