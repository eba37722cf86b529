package engine

import (
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

// Under General MIDI, CC 91 and CC 93 give each channel its own share of reverb and chorus, though many
// channels play into one chain. The notes of such a channel reach the chain through a bus of their own, a send.
const (
	// maxSends leaves some for the notes that ring on after a program change. Without one, a note has the patch's reverb.
	maxSends = sysex.Parts + 8
	// usualReverb is the value of CC 91 that gives the patch's own reverb, and General MIDI 2's default.
	usualReverb = 40.0 / midi.MaxData
	// fullChorus is the level of the copies at the top of CC 93. It leaves notches of 10 dB.
	fullChorus = 0.7
)

// A send is the notes of one channel in one chain.
type send struct {
	bus *voice.Bus
	// channel is nil while the send is free. room is the chain whose reverb it feeds.
	channel     *channel
	chain, room *chain
	// reverb is what it adds to the share that the room takes of the chain's own sound.
	reverb, chorus gainRamp
	// isSpent says that it had no voices at the last housekeeping.
	isSpent bool
}

// sendLevels returns the gains that the channel's controllers ask for, with the reverb's
// counted from what the chain gives by itself. A chain without one gives none.
func (c *channel) sendLevels(r *returns) (reverb, chorus float32) {
	controllers := &c.controls[0].controllers
	if position, moved := controllers.Position(midi.CCReverb); moved {
		reverb = float32(position) / usualReverb
		if r.hasReverb {
			reverb--
		}
	}
	position, _ := controllers.Position(midi.CCChorus)
	return reverb, fullChorus * float32(position)
}

// busInto returns the bus by which the channel's notes reach a chain that is awake, at its present levels.
func (c *channel) busInto(into *chain) *voice.Bus {
	s, r := c.synth, into.returns
	if r == nil || !s.layout.isGeneralMIDI() || c.isPinned() {
		return into.bus
	}
	reverb, chorus := c.sendLevels(r)
	if r.hasInserts && r.hasReverb {
		r.wholeReverb.moveTo(reverb, s.now)
		if !into.hasVoices() {
			r.wholeReverb.settle()
		}
		r.isInUse, reverb = r.isInUse || reverb != 0, 0
	}
	own, from := s.mixer.findSend(c, into), s.now
	if own == nil && (reverb != 0 || chorus != 0) {
		// Notes that are sounding enter the new bus with a step, which must have passed first.
		own, from = c.takeSend(into), s.now+handoverWaitFrames
	}
	if own == nil {
		return into.bus
	}
	if chorus != 0 && !r.hasChorus {
		r.chorus.Reset()
		r.hasChorus = true
	}
	own.isSpent = false
	own.reverb.moveTo(reverb, from)
	own.chorus.moveTo(chorus, from)
	if own.bus.Voices == 0 && !c.isSoundingIn(into) {
		own.reverb.settle()
		own.chorus.settle()
	}
	return own.bus
}

func (c *channel) isSoundingIn(into *chain) bool {
	for n := range c.synth.notes.all {
		if n.manager == c && n.chain == into {
			return true
		}
	}
	return false
}

// takeSend returns nil if none is free. A chain without a reverb borrows that of the home zone.
func (c *channel) takeSend(into *chain) *send {
	s := c.synth
	free := s.mixer.findSend(nil, nil)
	if free == nil {
		return nil
	}
	room := into
	if home := s.layout.home()[0].chain(); !into.returns.hasReverb && home != nil && home.returns != nil {
		room = home
		s.mixer.wake(room, s.now)
		room.channels |= c.bit()
		room.severalZones = true
	}
	*free = send{bus: free.bus, channel: c, chain: into, room: room, reverb: newGainRamp(s.rate, 0), chorus: newGainRamp(s.rate, 0)}
	for _, fed := range [...]*chain{into, room} {
		fed.returns.senders++
		fed.returns.isInUse = true
	}
	return free
}

// followSends comes after CC 91 or CC 93 has moved. Both buses end in one chain, so a note changes between them unheard.
func (c *channel) followSends() {
	for n := range c.synth.notes.all {
		if n.manager == c && !n.cutOff {
			n.voice.MoveTo(c.busInto(n.chain))
		}
	}
}

func (m *mixer) findSend(c *channel, into *chain) *send {
	for i := range m.sends {
		if s := &m.sends[i]; s.channel == c && s.chain == into {
			return s
		}
	}
	return nil
}

// spareRooms marks the chains whose reverb the notes of channels other than c have borrowed.
func (m *mixer) spareRooms(c *channel) {
	for i := range m.sends {
		if s := &m.sends[i]; s.channel != nil && s.channel != c && s.bus.Voices > 0 && s.room != s.chain {
			s.room.spared = true
		}
	}
}

// mixSends adds the sends' frames to those that the chains have drained.
func (m *mixer) mixSends(frames int, now int64) {
	left, right := m.drained.left[:frames], m.drained.right[:frames]
	for i := range m.sends {
		s := &m.sends[i]
		if s.channel == nil {
			continue
		}
		s.bus.Drain(left, right)
		s.room.returns.toReverb.add(m.kernels, left, right, &s.reverb, now)
		s.chain.returns.toChorus.add(m.kernels, left, right, &s.chorus, now)
		m.kernels.Add(s.chain.left[:frames], left)
		m.kernels.Add(s.chain.right[:frames], right)
	}
}

// freeSpentSends takes back those whose last sound has left their bus.
func (m *mixer) freeSpentSends() {
	for i := range m.sends {
		if s := &m.sends[i]; s.isSpent {
			s.free()
		} else if s.channel != nil {
			s.isSpent = s.bus.Voices == 0
		}
	}
}

func (s *send) free() {
	if s.channel != nil {
		s.chain.returns.senders--
		s.room.returns.senders--
		s.bus.Clear()
		*s = send{bus: s.bus}
	}
}

// newSends is for the registry.
func newSends(pool *voice.Pool) []send {
	sends := make([]send, maxSends)
	for i := range sends {
		sends[i].bus = pool.NewBus()
	}
	return sends
}
