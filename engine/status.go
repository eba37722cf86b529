package engine

import (
	"math"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A Status describes the engine at the end of a recent Render. Its fields are
// read one by one, so while the engine runs they may come from neighbouring buffers.
type Status struct {
	// Frame is how many frames have been rendered.
	Frame int64
	// Voices is how many notes are sounding, the backing song's included.
	Voices int
	// Silent says that the sound is under -90 dBFS, and will stay there until the next event.
	Silent bool
	// Load is the share of real time that Render takes, and Shed how many voices
	// it has given up to keep in time. Both are 0 without Config.Clock or Config.Shed.
	Load float64
	Shed int64
	// Keys marks the keys that are down, on any channel.
	Keys [midi.Keys]bool
	// Notes has the latest note of each of the four zones last played, the newest first. The rest have the Velocity 0.
	Notes [maxShownNotes]NoteStatus
	// Wheels are the player's, and not the backing song's.
	Wheels WheelStatus

	// Tempo is that of the LFOs and echoes in beats, in quarter notes a minute.
	// TempoFrom is "clock" or "song", or "" where it is Config.Tempo.
	Tempo     float64
	TempoFrom string

	// Entry is where the set list stands, counted from 0. OnSetList says that its zones are
	// playing, which they do not without a set list, nor after ForgetPrograms.
	Entry     int
	OnSetList bool
	Backing   BackingStatus
	// RecordPresses counts the action Record.
	RecordPresses int

	// Zone is the one last played or chosen. Zones has the first of each channel's, from
	// channel 1. The sine that plays where there is no home zone has the ID 0.
	Zone  ZoneID
	Zones [midi.Channels]ZoneID
	// Patch and Patches are the patches that those zones were given. They do not show SetParameter.
	Patch   *patch.Patch
	Patches [midi.Channels]*patch.Patch
	// Rotor is "slow", "fast" or "stop", or "" if Zone has no rotary speaker.
	Rotor string
	// Rotors are the first eight rotary speakers of the sound that Zone belongs to. The rest have the Zone 0.
	Rotors [maxShownRotors]RotorStatus
	// Drawbars are the upper manual's, from 0 to 8, if Zone is an organ.
	Drawbars [9]int
}

// publishedStatus is where Render stores the status for other goroutines.
type publishedStatus struct {
	frame, shed atomic.Int64
	sent        atomic.Int64
	tempo       atomic.Uint64
	tempoSource atomic.Int32
	voices      atomic.Int32
	silent      atomic.Bool
	load        atomic.Uint64
	keys        [2]atomic.Uint64
	shown       publishedZone
	channels    [midi.Channels]publishedZone
	rotor       atomic.Int32 // the speed, or none
	rotors      publishedRotors
	wheels      publishedWheels
	notes       publishedNotes
	drawbars    [voice.Drawbars]atomic.Int32

	entry, recordPresses atomic.Int64
	onSetList            atomic.Bool
	backing              publishedBacking
}

type publishedBacking struct {
	present, playing, looping atomic.Bool
	seconds, length           atomic.Uint64
}

func (p *publishedBacking) store(b BackingStatus) {
	p.present.Store(b.Present)
	p.playing.Store(b.Playing)
	p.looping.Store(b.Looping)
	p.seconds.Store(math.Float64bits(b.Seconds))
	p.length.Store(math.Float64bits(b.Length))
}

func (p *publishedBacking) load() BackingStatus {
	return BackingStatus{
		Present: p.present.Load(), Playing: p.playing.Load(), Looping: p.looping.Load(),
		Seconds: math.Float64frombits(p.seconds.Load()), Length: math.Float64frombits(p.length.Load()),
	}
}

type publishedZone struct {
	id    atomic.Uint32
	patch atomic.Pointer[patch.Patch]
}

func (p *publishedZone) store(z *liveZone) {
	p.id.Store(uint32(z.id))
	p.patch.Store(z.instrument.patch)
}

func (p *publishedZone) load() (ZoneID, *patch.Patch) { return ZoneID(p.id.Load()), p.patch.Load() }

// Status may be called from any goroutine, and never holds up Render.
func (e *Engine) Status() Status {
	p := &e.status
	s := Status{
		Frame: p.frame.Load(), Voices: int(p.voices.Load()), Silent: p.silent.Load(),
		Load: math.Float64frombits(p.load.Load()), Shed: p.shed.Load(),
		Tempo: math.Float64frombits(p.tempo.Load()), TempoFrom: tempoSourceNames[p.tempoSource.Load()],
		Entry: int(p.entry.Load()), OnSetList: p.onSetList.Load(), Backing: p.backing.load(), RecordPresses: int(p.recordPresses.Load()),
		Wheels: p.wheels.load(), Rotors: p.rotors.load(),
	}
	s.Notes = p.notes.load(s.Frame, e.clock.rate)
	for key := range s.Keys {
		s.Keys[key] = p.keys[key/64].Load()>>(key%64)&1 != 0
	}
	s.Zone, s.Patch = p.shown.load()
	for channel := range s.Zones {
		s.Zones[channel], s.Patches[channel] = p.channels[channel].load()
	}
	s.Rotor = speedName(p.rotor.Load())
	for bar := range s.Drawbars {
		s.Drawbars[bar] = int(p.drawbars[bar].Load())
	}
	return s
}

// storeMeters stores what changes in every buffer.
func (p *publishedStatus) storeMeters(s *synth, g *governor) {
	voices := s.notes.pool.Sounding()
	if pool := s.backing.pool(); pool != nil {
		voices += pool.Sounding()
		p.backing.store(s.backing.status())
	}
	p.voices.Store(int32(voices))
	p.silent.Store(s.silent())
	p.load.Store(math.Float64bits(g.load))
	p.shed.Store(g.shed)
	p.rotors.store()
	p.notes.store(&s.notes)
}

// storeChannels stores what only an event can change.
func (p *publishedStatus) storeChannels(s *synth) {
	p.tempo.Store(math.Float64bits(s.tempo.bpm))
	p.tempoSource.Store(int32(s.tempo.source))
	p.entry.Store(int64(s.setList.entry))
	p.onSetList.Store(s.isOnSetList())
	p.recordPresses.Store(int64(s.recordPresses))
	var down [2]uint64
	for i := range s.channels {
		c := &s.channels[i]
		if c.port() == 0 {
			p.channels[i].store(c.firstZone())
		}
		for _, held := range c.held.all() {
			down[held.key/64] |= 1 << (held.key % 64)
		}
	}
	for half := range down {
		p.keys[half].Store(down[half])
	}
	shown := part{channel: s.shown, zone: s.shown.firstZone(), partState: newPartState()}
	if len(s.shown.parts) > 0 {
		shown = s.shown.parts[s.shown.shownPart]
	}
	p.shown.store(shown.zone)
	p.wheels.store(s)
	p.rotors.choose(s.shown.zones())
	p.rotor.Store(int32(shown.zone.heardRotorSpeed()))
	for bar, position := range shown.zone.instrument.program.Registration(shown.controllersWithDrawbars()) {
		p.drawbars[bar].Store(int32(math.Round(position)))
	}
}
