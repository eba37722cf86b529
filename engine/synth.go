package engine

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/voice"
)

// A synth is sixteen channels to a port: all that sounds on them, and all that MIDI has set. An engine has
// the player's, which has another for the backing song. It belongs to Render's
// goroutine. The registry only reads its rate and automated, and calls its pool's NewBus.
type synth struct {
	rate       float64
	velocities [midi.MaxData + 1]uint8
	only       int // the one channel heard, from 1; 0 is all
	mpe        bool
	automated  []automated

	now    int64 // the frame that is rendered next
	layout *layout
	tuning *tuning
	// These are ratios: the setting's, and the present entry's.
	transposition, entryTransposition float64
	gainDB                            float64
	faders                            faders
	tempo                             tempo
	setList                           setListState
	modules                           [sysex.Ports]module
	tuningPrograms                    tuningPrograms
	drumSetups                        drumSetups
	keyboards                         keyboards
	hardware                          hardware
	notes                             notes
	mixer                             mixer
	backing                           backingPlayer
	master                            master

	// channels are those of the ports that have been played, and lie in channelRoom.
	channels    []channel
	channelRoom [sysex.Parts]channel
	// shown is the channel that was last played or changed.
	shown *channel
	// sent counts the MIDI events from Send that have acted.
	sent          int64
	recordPresses int
	// changed says that the status and the snapshot may be out of date.
	changed bool
	// challenged says that a zone has a rival knob to settle.
	challenged bool
	// inPlay is working space for zonesInPlay.
	inPlay [sysex.Parts * maxParts]*liveZone
}

// init makes all but the zones.
func (s *synth) init(config *Config) error {
	s.rate, s.velocities = float64(config.Rate), config.velocityTable()
	pool, err := voice.NewPool(s.rate, config.Voices, config.Seed)
	if err != nil {
		return err
	}
	if s.automated, err = readAutomated(config.Automated); err != nil {
		return err
	}
	s.only, s.mpe, s.gainDB = config.Channel, config.MPE, config.GainDB
	s.tuning, s.transposition = newTuning(config.Tuning), transposition(float64(config.Transpose))
	s.notes = notes{pool: pool, bySlot: make([]note, pool.Slots())}
	s.mixer.gain, s.master, s.backing.player = newGainRamp(s.rate, 1), newMaster(s.rate), s
	s.mixer.meter = s.master.meter
	s.setTempo(config.Tempo)
	s.channels = s.channelRoom[:midi.Channels]
	for i := range s.channels {
		s.channels[i].init(s, i)
	}
	s.showFirstChannel()
	s.changed = true
	return nil
}

// begin gives the synth its first layout.
func (s *synth) begin(l *layout) {
	s.layout, s.mixer.sends = l, l.sends
	l.install()
	s.backing.follow(&l.backing)
	s.resetMIDI()
	s.followEntry()
}

func (s *synth) showFirstChannel() { s.shown = &s.channels[max(s.only-1, 0)] }

// listensTo takes a channel from 0.
func (s *synth) listensTo(channel int) bool { return s.only == 0 || channel == s.only-1 }

// render plays the next frames, which must not pass a multiple of gridFrames.
func (s *synth) render(left, right []float32) {
	s.play(left, right, s.now)
	s.advance(len(left))
	if band := s.backing.band; band != nil {
		band.advance(len(left))
	}
}

// pass is render for an idle synth, whose sound nobody wants.
func (s *synth) pass(frames int) {
	s.notes.pool.Render(frames)
	s.advance(frames)
	if band := s.backing.band; band != nil {
		band.notes.pool.Render(frames)
		band.advance(frames)
	}
}

func (s *synth) nextGridFrame() int64 { return (s.now/gridFrames + 1) * gridFrames }

// play gives at most gridFrames of sound, from the given frame.
func (s *synth) play(left, right []float32, frame int64) {
	s.sum(left, right, frame)
	s.backing.addTo(left, right, frame)
	s.master.process(left, right, frame)
}

// sum is the sound of the synth's own channels, before the master stage.
func (s *synth) sum(left, right []float32, frame int64) {
	s.notes.pool.Render(len(left))
	s.mixer.mix(left, right, frame)
}

// advance moves the clock on, and does the housekeeping.
func (s *synth) advance(frames int) {
	s.now += int64(frames)
	if s.now%gridFrames != 0 {
		return
	}
	s.mixer.freeSpentSends()
	if s.mixer.sleepIdleChains(s.now) {
		s.notes.forgetEnded()
	}
	s.releaseSilentKeyboards()
	s.forgetStoppedClock()
}

// silent reports whether the sound is under -90 dBFS, and will stay there until the next event.
func (s *synth) silent() bool {
	if b := &s.backing; b.playing || b.band != nil && !b.band.silent() {
		return false
	}
	return s.master.silent(s.now) && s.mixer.silent(s.now) && s.notes.pool.StaysUnder(silence/float64(s.mixer.gain.to))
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
	case automate:
		s.automate(int(event.Data1), event.value, event.Source)
	case setGain:
		s.gainDB = event.value
		s.followGains()
	case setFader:
		if int(event.Data1) < len(actions) {
			s.moveFader(actions[event.Data1], event.value)
		}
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
		s.hardware.forget()
	case event.Status == statusToggleRotor:
		s.shown.toggleRotors()
	case event.Status == statusAct:
		action, _ := event.Action()
		s.act(action)
	case event.Status == statusChooseEntry:
		entry, _ := event.Entry()
		s.chooseEntry(entry)
	case event.SysEx != "" && (event.Status == midi.SysEx || event.Status == midi.SystemReset):
		s.open(event.port() * midi.Channels)
		s.receiveSysEx(event)
	case event.Status == midi.SystemReset:
		s.resetMIDI()
	case midi.IsChannel(event.Status) && event.Data1|event.Data2 <= midi.MaxData:
		s.open(event.channelNumber())
		if !s.obeyProfile(event) && s.listensTo(event.channel()) {
			s.deliver(event)
		}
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
	s.setList.left = len(s.layout.setList) > 0
	s.chooseNoPrograms()
	s.followEntry()
}

// chooseNoPrograms gives every channel that is no part the entry's zones, or else the home zones.
func (s *synth) chooseNoPrograms() {
	for i := range s.channels {
		if c := &s.channels[i]; !c.isPinned() {
			c.choose(noProgram)
		}
	}
}
