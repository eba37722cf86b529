package midiin

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// firstSystemStatus and those above it include clock and active sensing, which some devices send all the time.
const firstSystemStatus = 0xF0

// A source is one input, from when it connects until it goes. One goroutine may
// feed it while another ends it.
type source struct {
	inputs *Inputs
	id     uint16
	name   string // printable
	// muted is shared by the sources that one path has in turn. They still parse, so as to keep running status.
	muted *atomic.Bool
	// messages counts those that a player has sent.
	messages atomic.Int64

	mu         sync.Mutex // held while sending, so that no note follows the release
	parser     midi.Parser
	sysEx      midi.SysExReader
	played     bool
	overflowed bool
	ended      bool
}

// newSource takes the lowest free number, so replugging never uses them up.
func (in *Inputs) newSource(name string, muted *atomic.Bool) *source {
	in.mu.Lock()
	defer in.mu.Unlock()
	slot := slices.Index(in.sources, nil)
	if slot < 0 {
		slot = len(in.sources)
		in.sources = append(in.sources, nil)
	}
	in.sources[slot] = &source{inputs: in, id: uint16(firstSource + slot), name: text.Printable(name), muted: muted}
	return in.sources[slot]
}

// Receive sends the events that bytes complete.
func (s *source) Receive(bytes []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ended {
		return
	}
	for _, b := range bytes {
		if m, ok := s.parser.Feed(b); ok && !s.muted.Load() {
			s.played = s.played || !midi.IsTiming(m.Status)
			if m.Status < firstSystemStatus {
				s.messages.Add(1)
			}
			s.inputs.emit(event(s.id, m))
		}
		if body, ok := s.sysEx.Feed(b); ok && !s.muted.Load() {
			if e, acts := sysExEvent(s.id, string(body)); acts {
				s.inputs.emit(e)
			}
		}
	}
}

// Overflowed lifts the source's keys and pedals, since the messages that would
// have lifted them may be lost. It reports only the first overflow.
func (s *source) Overflowed() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ended {
		return
	}
	s.sysEx = midi.SysExReader{} // it may have lost its middle
	s.inputs.emit(engine.Release(s.id))
	if !s.overflowed {
		s.overflowed = true
		s.inputs.reportf("MIDI input overflowed, so its notes were released: %s", s.name)
	}
}

// release lifts the keys and pedals of a source that has been muted.
func (s *source) release() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.played && !s.ended {
		s.inputs.emit(engine.Release(s.id))
	}
}

// end lifts the source's keys and pedals and frees its number.
func (s *source) end() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ended = true
	if s.played {
		s.inputs.emit(engine.Release(s.id))
	}
	s.inputs.mu.Lock()
	defer s.inputs.mu.Unlock()
	s.inputs.sources[s.id-firstSource] = nil
}
