package host

import (
	"bytes"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/realtime"
	"github.com/sideband-synth/sideband/internal/performance"
)

const (
	// maxEventAge is more than an event takes to cross the pipe. One that seems
	// older has been kept for a new child, or the wall clock has been set.
	maxEventAge = 50 * time.Millisecond
	// encodedName stands for a file's name in an error about an encoded performance.
	encodedName = "the performance"
)

// A performer is an engine that obeys commands, in the child or as the stand-in.
// There may be one goroutine for each of these: rendering, obeying playEvent, obeying the rest, and report.
type performer struct {
	engine *engine.Engine

	// zones are those last compiled. Parameter events have since changed values
	// in the engine, but nothing that engine.Lookup depends on.
	zones      performance.Performance
	config     engine.Config // as the engine last had it; only its patches are kept up in zones
	parameters map[engine.ZoneID]map[string]engine.Parameter

	// due is the frame of the latest event or edit.
	due latestFrame

	mu        sync.Mutex
	editsDue  []int64 // for each edit that may not have acted yet, the frame by which it will have
	editsHeld int64

	// compiling is the time.Duration that edits have taken since the last report.
	compiling atomic.Int64

	// These are report's own, and are reused so as to make no garbage.
	snapshot          engine.Snapshot
	encoded, reported []byte
	recordPresses     int
}

// newPerformer lets its caller adjust the configuration, which has no Rate.
func newPerformer(start setup, adjust func(*engine.Config)) (*performer, error) {
	zones, err := performance.Decode(encodedName, start.Performance)
	if err != nil {
		return nil, err
	}
	config := zones.Config()
	if len(start.Snapshot) > 0 {
		config.Snapshot = new(engine.Snapshot)
		if err := config.Snapshot.UnmarshalBinary(start.Snapshot); err != nil {
			return nil, err
		}
	}
	adjust(&config)
	e, err := engine.New(config)
	return &performer{engine: e, zones: zones, config: zones.Config(), parameters: map[engine.ZoneID]map[string]engine.Parameter{}}, err
}

func (c checkpoint) encode() (setup, error) {
	encoded, err := c.performance.Encode()
	return setup{Performance: encoded, Snapshot: c.snapshot}, err
}

func (p *performer) obey(c command) error {
	switch c.kind() {
	case playEvent:
		event, arrived := c.event()
		frame := p.engine.FrameAt(plausible(arrived, time.Now()))
		p.due.raise(frame)
		p.engine.Send(event.At(frame))
	case setParameter:
		return p.setParameter(c.parameter())
	case setZones:
		return p.setZones(c.argument())
	case adjustZones:
		return p.adjustZones(c.argument())
	case setHome:
		return p.setHome(c.argument())
	case setTuning:
		tuned, err := performance.Decode(encodedName, c.argument())
		if err != nil {
			return err
		}
		return p.engine.SetTuning(tuned.Tuning)
	case setGain:
		p.sendNow(engine.SetGain(c.number()))
	case setFader:
		p.sendNow(engine.SetFader(engine.Gain, c.number()))
	case setBackingFader:
		p.sendNow(engine.SetFader(engine.BackingGain, c.number()))
	case setTranspose:
		p.sendNow(engine.SetTranspose(int(c.number())))
	case setTempo:
		p.sendNow(engine.SetTempo(c.number()))
	case forgetPrograms:
		p.sendNow(engine.ForgetPrograms())
	case letGo:
		p.sendNow(engine.LetGo())
	case endEdit:
		p.mu.Lock()
		defer p.mu.Unlock()
		frame := p.engine.Now()
		p.due.raise(frame)
		p.editsDue = append(p.editsDue, frame)
	}
	return nil
}

// obeyAndTidy collects the garbage of compiling before the next edit can add to it.
func (p *performer) obeyAndTidy(c command) error {
	if !c.compiles() {
		return p.obey(c)
	}
	began := time.Now()
	err := p.obey(c)
	p.tidy()
	p.compiling.Add(int64(time.Since(began)))
	return err
}

func (p *performer) tidy() { realtime.Tidy(p.engine.Status().Silent) }

// plausible turns a time by the wall clock, which can be set, into a recent one by now's steady clock.
func plausible(arrived, now time.Time) time.Time {
	return now.Add(-min(max(now.Sub(arrived), 0), maxEventAge))
}

func (p *performer) sendNow(event engine.Event) { p.engine.Send(event.At(p.engine.Now())) }

// setParameter looks a key up only once, since that makes garbage.
func (p *performer) setParameter(id engine.ZoneID, key []byte, value float64) error {
	parameter, known := p.parameters[id][string(key)]
	if !known {
		z, _ := p.zones.Zone(id)
		var err error
		if parameter, err = engine.Lookup(z.Patch, string(key)); err != nil {
			return err
		}
		if p.parameters[id] == nil {
			p.parameters[id] = map[string]engine.Parameter{}
		}
		p.parameters[id][string(key)] = parameter
	}
	p.sendNow(engine.SetParameter(id, parameter, value))
	return nil
}

func (p *performer) setZones(encoded []byte) error {
	zones, err := performance.DecodeAfter(encodedName, encoded, p.zones)
	if err != nil {
		return err
	}
	p.zones, p.config = zones, zones.Config()
	clear(p.parameters)
	return p.engine.Reconfigure(p.config)
}

// report fills in what a report says of the engine. Its Snapshot is good until the next call.
func (p *performer) report(r *report) error {
	r.Held.Edits = p.editsBefore(p.engine.Status().Frame) // first, so that all that follows holds them
	r.Compiling = time.Duration(p.compiling.Swap(0))
	s := p.engine.Status()
	r.Voices, r.Silent, r.Shed, r.Load, r.Keys = s.Voices, s.Silent, s.Shed, s.Load, s.Keys
	r.Rotor, r.Zone, r.Zones = s.Rotor, s.Zone, s.Zones
	r.Notes, r.Wheels, r.Rotors = s.Notes, s.Wheels, s.Rotors
	r.Tempo, r.TempoFrom = s.Tempo, s.TempoFrom
	r.Entry, r.OnSetList, r.Backing = s.Entry, s.OnSetList, s.Backing
	r.RecordPresses, p.recordPresses = s.RecordPresses-p.recordPresses, s.RecordPresses

	p.engine.Snapshot(&p.snapshot)
	r.Frame, r.Held.Events = p.snapshot.Frame, p.snapshot.Sent
	p.snapshot.Frame, p.snapshot.Sent = 0, 0 // these move on while the state stays the same
	var err error
	if p.encoded, err = p.snapshot.AppendBinary(p.encoded[:0]); err != nil {
		return err
	}
	r.Snapshot = nil
	if !bytes.Equal(p.encoded, p.reported) {
		p.reported = append(p.reported[:0], p.encoded...)
		r.Snapshot = p.reported
	}
	return nil
}

// editsBefore counts the edits, from the first, that acted before a frame.
func (p *performer) editsBefore(frame int64) int64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	acted, _ := slices.BinarySearch(p.editsDue, frame)
	p.editsDue = slices.Delete(p.editsDue, 0, acted)
	p.editsHeld += int64(acted)
	return p.editsHeld
}
