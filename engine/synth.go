package engine

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// A synth is all that sounds, and all that MIDI has set. It belongs to Render's
// goroutine. The registry only reads its rate, and calls its pool's NewBus.
type synth struct {
	rate       float64
	velocities [midi.MaxData + 1]uint8
	only       int // the one channel heard, from 1; 0 is all
	mpe        bool

	now           int64 // the frame that is rendered next
	layout        *layout
	tuning        *tuning
	transposition float64 // as a ratio
	tempo         tempo
	channels      [midi.Channels]channel
	keyboards     keyboards
	notes         notes
	mixer         mixer
	ending        ending

	// shown is the channel that was last played or changed.
	shown *channel
	// sent counts the MIDI events from Send that have acted.
	sent int64
	// changed says that the status and the snapshot may be out of date.
	changed bool
	// challenged says that a zone has a rival knob to settle.
	challenged bool
}

func (s *synth) init(config *Config, pool *voice.Pool) {
	s.rate, s.velocities = float64(config.Rate), config.velocityTable()
	s.only, s.mpe = config.Channel, config.MPE
	s.tuning, s.transposition = newTuning(config.Tuning), transposition(float64(config.Transpose))
	s.notes = notes{pool: pool, bySlot: make([]note, pool.Slots())}
	s.mixer, s.ending = newMixer(s.rate, config.GainDB), newEnding(s.rate)
	s.setTempo(config.Tempo)
	for i := range s.channels {
		s.channels[i].init(s, i)
	}
	s.showFirstChannel()
	s.changed = true
}

func (s *synth) showFirstChannel() { s.shown = &s.channels[max(s.only-1, 0)] }

// render plays the next frames, which must not pass a multiple of gridFrames.
func (s *synth) render(left, right []float32) {
	s.play(left, right, s.now)
	s.now += int64(len(left))
	if s.now%gridFrames != 0 {
		return
	}
	if s.mixer.sleepIdleChains(s.now) {
		s.notes.forgetEnded()
	}
	s.releaseSilentKeyboards()
	s.forgetStoppedClock()
}

// play gives at most gridFrames of sound, from the given frame.
func (s *synth) play(left, right []float32, frame int64) {
	s.notes.pool.Render(len(left))
	s.mixer.mix(left, right, frame)
	s.ending.addTo(left, right)
}

// silent reports whether the sound is under -90 dBFS, and will stay there until the next event.
func (s *synth) silent() bool {
	return s.ending.over() && s.mixer.silent(s.now) && s.notes.pool.StaysUnder(silence/float64(s.mixer.gain.to))
}

// obey acts on a command from another goroutine.
func (s *synth) obey(c command) {
	if c.change != nil {
		c.change.applyTo(s)
		s.settleRivals()
		s.changed = true
		return
	}
	if c.operation == playMIDI {
		s.sent += 1 + c.merged
	}
	s.handle(c.Event)
}

// handle acts on an event, now.
func (s *synth) handle(event Event) {
	if event.operation == playMIDI {
		s.keyboards.heard(event, s.now+int64(sensingSeconds*s.rate))
	}
	if midi.IsTiming(event.Status) {
		s.receiveClock(event)
		return
	}
	s.changed = true
	if math.IsNaN(event.value) {
		return
	}
	switch event.operation {
	case playMIDI:
		s.receive(event)
	case setParameter:
		s.setParameter(event.zone, event.parameter, event.value)
	case setGain:
		s.mixer.gain.moveTo(event.value, s.now)
	case setTranspose:
		s.transposition = transposition(event.value)
	case setTempo:
		s.setTempo(cmp.Or(event.value, midi.DefaultTempo))
	case setSongTempo:
		s.setSongTempo(event.value)
	case setSongBeat:
		s.setSongBeat(event.value)
	case forgetPrograms:
		s.forgetPrograms()
	case letGo:
		s.letGo()
	case reset:
		s.reset()
	}
	s.settleRivals()
}

func (s *synth) receive(event Event) {
	switch {
	case event.Status == statusReleaseInput:
		s.releaseSource(event.Source)
	case event.Status == statusToggleRotor:
		s.shown.toggleRotors()
	case event.Status == midi.SystemReset:
		s.resetMIDI()
	case event.kind() == midi.System, event.Data1|event.Data2 > 127:
	case s.only == 0 || event.channel() == s.only-1:
		s.channels[event.channel()].receive(event)
	}
}

func (s *synth) setParameter(id ZoneID, p Parameter, value float64) {
	if id == 0 {
		for _, z := range s.layout.home() {
			z.setParameter(p, value)
			z.displaceRival(p)
		}
	} else if z := s.layout.byID[id]; z != nil {
		z.setParameter(p, value)
		z.displaceRival(p)
	}
}

func (s *synth) forgetPrograms() {
	for i := range s.channels {
		if c := &s.channels[i]; !c.isPinned() {
			c.choose(noProgram)
		}
	}
}
