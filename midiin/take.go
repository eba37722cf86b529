package midiin

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/midiin/internal/songfile"
)

// firstDeviceSource lies above any that a take's snapshot has from the live inputs.
const firstDeviceSource = 1 << 15

// A Take is a file that Sideband has recorded, as its engine heard it. One that
// began in the middle of a performance says in two ways how things stood; use either.
type Take struct {
	// Snapshot is an encoded engine.Snapshot, or nil.
	Snapshot []byte
	// Opening has events at frame 0 that come near to the Snapshot, whatever the zones.
	Opening []engine.Event
	// Events are sorted, and end with a release of each device.
	Events []engine.Event
}

// IsTake reports whether Sideband has recorded the file.
func (s *Song) IsTake() bool { return s.file.Take != nil }

// Take times a song for which IsTake holds, at a sample rate in Hz. Unlike Events it gives
// each device a Source, and the Inputs of its name, and has the events that markers stand for.
// The name is "" for what was played in the panel.
func (s *Song) Take(rate int, inputsOf func(device string) uint8) Take {
	r := takeReader{song: s, rate: rate, inputsOf: inputsOf, byName: map[string]*device{}, spelledOutAt: -1}
	r.chooseDevice("")
	s.file.Take.Walk(r.message, r.meta)
	for _, r.device = range r.devices {
		r.add(s.file.End, engine.Release(0))
	}
	return r.take
}

type device struct {
	source uint16
	inputs uint8
}

type takeReader struct {
	song     *Song
	rate     int
	inputsOf func(string) uint8
	take     Take

	device  *device
	devices []*device
	byName  map[string]*device
	// spelledOutAt is the time of a release or a reset, while the messages that repeat it for other programs may follow.
	spelledOutAt int64
}

func (r *takeReader) add(time int64, e engine.Event) {
	e.Source, e.Inputs = r.device.source, r.device.inputs
	r.take.Events = append(r.take.Events, e.At(r.song.frame(time, r.rate)))
}

func (r *takeReader) message(e songfile.Event) {
	if e.Time == r.spelledOutAt && (e.IsLift() || e.MovesPedal() && e.Data2 == 0) {
		return
	}
	r.spelledOutAt = -1
	if e.Status == midi.SystemReset {
		r.spelledOutAt = e.Time
	}
	if played, acts := r.song.event(e); acts {
		r.add(e.Time, played)
	}
}

func (r *takeReader) meta(time int64, m songfile.Meta) {
	r.spelledOutAt = -1
	switch m.Kind {
	case midi.MetaDeviceName:
		r.chooseDevice(m.Text)
	case midi.MetaMarker:
		if e, ok := eventOfMarker(m.Text); ok {
			r.add(time, e)
			if e == engine.Release(0) || e.Status == midi.SystemReset {
				r.spelledOutAt = time
			}
		}
	case midi.MetaPrivate:
		if time == 0 {
			r.readOpening(m.Text)
		}
	}
}

func (r *takeReader) chooseDevice(name string) {
	if r.device = r.byName[name]; r.device == nil {
		source := min(firstDeviceSource+len(r.devices), math.MaxUint16)
		r.device = &device{uint16(source), r.inputsOf(name)}
		r.byName[name], r.devices = r.device, append(r.devices, r.device)
	}
}

// readOpening takes the snapshot, which ends the opening, or the number by which that knows the present device.
func (r *takeReader) readOpening(private string) {
	if r.take.Snapshot != nil {
		return
	}
	if snapshot, ok := strings.CutPrefix(private, midi.PrivateSnapshot); ok {
		r.take = Take{Snapshot: []byte(snapshot), Opening: r.take.Events}
		for i, e := range r.take.Opening {
			if place := int(e.Source) - firstDeviceSource; place >= 0 {
				r.take.Opening[i].Source = r.devices[place].source
			}
		}
	}
	if digits, ok := strings.CutPrefix(private, midi.PrivateSource); ok {
		if source, err := strconv.Atoi(digits); err == nil && source > songSource && source < firstDeviceSource {
			r.device.source = uint16(source)
		}
	}
}

func eventOfMarker(text string) (e engine.Event, ok bool) {
	text, ours := strings.CutPrefix(text, midi.MarkerPrefix)
	digits, isEntry := strings.CutPrefix(text, midi.MarkerEntry)
	switch {
	case !ours:
	case isEntry:
		entry, err := strconv.Atoi(digits)
		return engine.ChooseEntry(entry - 1), err == nil && entry > 0
	case text == midi.MarkerRotor:
		return engine.ToggleRotor(), true
	case text == midi.MarkerRelease:
		return engine.Release(0), true
	case text == midi.MarkerReset:
		return engine.Event{Status: midi.SystemReset}, true
	case slices.Contains(engine.Actions(), engine.Action(text)):
		return engine.Act(engine.Action(text)), true
	}
	return engine.Event{}, false
}
