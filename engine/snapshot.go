package engine

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A Snapshot is all that MIDI has set: programs, controllers, pedals, registered
// parameters, what SysEx has set, drawbars, rotors, moved effects, the clock's tempo, the set list's entry and the backing song's
// place. It has no notes, and nothing that belongs to the zones or the [Config], such as the work of [SetParameter] or [SongTempo].
// The zero value is the state of a new engine.
type Snapshot struct {
	// Frame is the engine's time: the snapshot holds those of Render's events that came before it.
	Frame int64
	// Sent is how many of the MIDI events given to Send it holds.
	Sent int64
	// Moves are the keys of the zones' patches that MIDI has moved. With them a patch is as it is heard.
	// The keys "zone.gain" and "zone.pan" are no patch's: they are where a profile has put a zone's level and pan.
	Moves []Move

	channels  []channelState // sixteen for each port that has been played, or none
	controls  []controls     // those of each channel for all inputs together, and then the same for each input
	shown     int
	parts     []savedPart
	zones     []savedZone // only those that MIDI has touched
	keyboards []pedalState
	clockBPM  float64 // 0 without MIDI clock

	modules        [sysex.Ports]module
	tuningPrograms []tuningProgram
	drums          []savedDrums // only those that have been edited

	setList     setListState
	faders      faders
	transport   transportState
	songSeconds float64
}

// A Move is a key of a zone's patch that a controller has moved.
type Move struct {
	Zone ZoneID
	Key  string
	// Value is as [patch.Patch.Number] gives it.
	Value float64
	// Source is that of the event that moved it.
	Source uint16
	// Deliberate says that the player set it with a knob, a drawbar or a toggle while the
	// zone played. It is false for the wheels, pressure, breath and pedals, for the rotors'
	// speed, and for a position that a channel brought along from another patch.
	Deliberate bool

	channel int
	by      moveKind
	// controller is the source of the control that made it, if one did.
	controller voice.Source
}

// A moveKind is what has made a move.
type moveKind uint8

const (
	byControl moveKind = iota // of the patch
	byMap                     // the patch's organ.drawbar_map
	byProfile                 // or by automation
)

// Setting spells the move as [patch.Patch.With] takes it, to five digits.
func (m Move) Setting() string {
	declared, _ := patch.Lookup(m.Key)
	if position := int(m.Value); declared.Kind == patch.KindChoice && position >= 0 && position < len(declared.Choices) {
		return m.Key + "=" + declared.Choices[position]
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(m.Value, 'g', 5, 64), 64)
	return m.Key + "=" + strconv.FormatFloat(rounded, 'f', -1, 64)
}

type savedPart struct {
	channel int
	zone    ZoneID
	shown   bool
	partState
}

type savedDrums struct {
	place int // among the synth's
	drumSetup
}

type savedZone struct {
	id        ZoneID
	suspended uint32
	cabinet   cabinet
}

// Snapshot gives the state at the end of the latest Render. Any goroutine but the audio
// callback may call it, and it never holds up Render. It allocates only while into is too small.
func (e *Engine) Snapshot(into *Snapshot) {
	frame := e.status.frame.Load()
	sent := e.status.sent.Load()
	e.snapshots.load(into)
	// A snapshot is stored only after a change, so an older one still holds at this frame, and after these events.
	into.Frame, into.Sent = max(into.Frame, frame), max(into.Sent, sent)
	into.songSeconds = e.status.backing.load().Seconds
}

// Restore releases every note and puts the engine in a snapshot's state, at [Engine.Now].
// What the snapshot has for zones that the engine lacks is ignored, and so is the backing
// song's place, which only [Config].Snapshot can restore. It may wait, as Send does.
func (e *Engine) Restore(snapshot *Snapshot) {
	own := new(Snapshot)
	own.copyFrom(snapshot)
	e.inbox.postChange(e.Now(), own)
}

// LetGo makes it the state of an instrument that nobody is playing, as [LetGo] does for an engine.
// It also forgets the time and MIDI clock, and rewinds the backing song. What is left changes only when a sound is chosen or set.
func (sn *Snapshot) LetGo() {
	sn.Frame, sn.Sent, sn.clockBPM, sn.keyboards = 0, 0, 0, sn.keyboards[:0]
	sn.shown, sn.songSeconds, sn.transport.playing = sn.shownAtRest(), 0, false
	for i := range sn.channels {
		sn.channels[i].glideFrom = none
	}
	sn.Moves = slices.DeleteFunc(sn.Moves, func(m Move) bool { return isHeld(m.controller) && !m.Deliberate })
	for i := range sn.controls {
		sn.controls[i].letGo(func(pedal voice.Source) bool {
			return slices.ContainsFunc(sn.Moves, func(m Move) bool { return m.controller == pedal })
		})
	}
	for i := range sn.parts {
		sn.parts[i].lastKey, sn.parts[i].shown = none, false
	}
	for i := range sn.zones {
		sn.zones[i].cabinet = cabinet{latched: sn.zones[i].cabinet.latched}
	}
}

// shownAtRest is the first channel that has chosen a program, or else the first of all.
func (sn *Snapshot) shownAtRest() int {
	return max(slices.IndexFunc(sn.channels, func(c channelState) bool { return c.program != noProgram }), 0)
}

func (sn *Snapshot) copyFrom(other *Snapshot) {
	sn.Frame, sn.Sent, sn.shown, sn.clockBPM = other.Frame, other.Sent, other.shown, other.clockBPM
	sn.setList, sn.faders, sn.transport, sn.songSeconds = other.setList, other.faders, other.transport, other.songSeconds
	sn.modules = other.modules
	sn.tuningPrograms = append(sn.tuningPrograms[:0], other.tuningPrograms...)
	sn.drums = append(sn.drums[:0], other.drums...)
	sn.controls = append(sn.controls[:0], other.controls...)
	sn.Moves = append(sn.Moves[:0], other.Moves...)
	sn.channels = append(sn.channels[:0], other.channels...)
	sn.parts = append(sn.parts[:0], other.parts...)
	sn.zones = append(sn.zones[:0], other.zones...)
	sn.keyboards = append(sn.keyboards[:0], other.keyboards...)
}

// newSnapshot has room for any state of so many zones, with so many targets between them, on so many inputs.
func newSnapshot(zones, targets, inputs int) Snapshot {
	return Snapshot{
		Moves: make([]Move, 0, targets+(1+int(numFaders))*zones), zones: make([]savedZone, 0, zones),
		channels: make([]channelState, 0, sysex.Parts), parts: make([]savedPart, 0, sysex.Parts*maxParts),
		keyboards: make([]pedalState, 0, maxKeyboards), controls: make([]controls, 0, (1+inputs)*sysex.Parts),
		tuningPrograms: make([]tuningProgram, 0, maxTuningPrograms), drums: make([]savedDrums, 0, len(drumSetups{})),
	}
}

// capture fills a snapshot that has the room.
func (sn *Snapshot) capture(s *synth) {
	sn.copyFrom(&Snapshot{
		Frame: s.now, Sent: s.sent, shown: s.shown.number,
		setList: s.setList, faders: s.faders, transport: s.backing.transportState,
		modules: s.modules, tuningPrograms: s.tuningPrograms.all(),
	})
	if s.tempo.source == fromClock {
		sn.clockBPM = s.tempo.bpm
	}
	for i := range s.channels {
		c := &s.channels[i]
		sn.channels = append(sn.channels, c.channelState)
		for j, p := range c.parts {
			sn.parts = append(sn.parts, savedPart{i, p.zone.id, j == c.shownPart, p.partState})
		}
	}
	for i := range s.drumSetups[:len(s.channels)/midi.Channels*setupsOnPort] {
		if d := &s.drumSetups[i]; d.isEdited {
			sn.drums = append(sn.drums, savedDrums{i, *d})
		}
	}
	for i := range (1 + s.layout.inputs) * len(s.channels) {
		sn.controls = append(sn.controls, s.channels[i%len(s.channels)].controls[i/len(s.channels)])
	}
	for _, k := range s.keyboards.entries[:s.keyboards.used] {
		if k.pedalState != (pedalState{source: k.source}) {
			sn.keyboards = append(sn.keyboards, k.pedalState)
		}
	}
	slices.SortFunc(sn.keyboards, func(a, b pedalState) int { return cmp.Compare(a.source, b.source) })
	for i, touched := range s.layout.touched {
		if touched {
			z := s.layout.updates[i].zone
			*z.touched = sn.captureZone(z) || z.isOnChannels()
		}
	}
}

// captureZone reports whether there was anything to keep.
func (sn *Snapshot) captureZone(z *liveZone) bool {
	in, before := z.instrument, len(sn.Moves)+len(sn.zones)
	for i := range in.targets {
		if t := &in.targets[i]; t.moved {
			move := t.move
			move.Zone, move.Key = z.id, t.key
			sn.Moves = append(sn.Moves, move)
		}
	}
	sn.captureFaders(z)
	untouched := savedZone{id: z.id, cabinet: cabinet{latched: in.rotorSpeed()}}
	saved := untouched
	saved.suspended = in.suspended
	if z.cabinet != nil {
		saved.cabinet = *z.cabinet
	}
	if saved != untouched {
		sn.zones = append(sn.zones, saved)
	}
	if saved.cabinet.latched != in.rotorSpeed() {
		sn.Moves = append(sn.Moves, Move{Zone: z.id, Key: effect.RotarySpeed.Key(), Value: float64(saved.cabinet.latched)})
	}
	return len(sn.Moves)+len(sn.zones) > before
}
