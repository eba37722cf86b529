package performance

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const defaultPatch = "organ"

// A Bank is what program changes choose from.
type Bank int

// The banks.
const (
	NoBank Bank = iota
	FactoryBank
	// GeneralMIDI also has the drum kit, and its first program is the home patch.
	GeneralMIDI
)

// A Request describes a performance by the names of its patches and files.
type Request struct {
	// Patch is the home patch, as library.Find takes it. The default is the organ.
	// It does not go with GeneralMIDI.
	Patch string
	// Parts names the patch of each channel that has its own, from channel 1.
	Parts [midi.Channels]string
	Bank  Bank
	// Settings change Patch. If that is "", they change the home patch, the parts
	// and General MIDI's programs, but not its drums.
	Settings []string

	// These are as tuning.Load takes them.
	Scale, Keymap string
	A4Hz          float64

	Master Master
}

// A SettingError is a mistake in a Request's Settings, and not in any file.
type SettingError struct{ error }

func (e SettingError) Unwrap() error { return e.error }

// Load reads what a request names. There may be warnings beside an error.
func Load(request Request) (p Performance, warnings []string, err error) {
	l := loader{Request: request}
	p, err = l.load()
	return p, l.warnings, err
}

// A loader gathers warnings as it reads.
type loader struct {
	Request
	warnings []string
}

func (l *loader) load() (Performance, error) {
	hz, err := tuning.Load(l.Scale, l.Keymap, l.A4Hz)
	if err != nil {
		return Performance{}, err
	}
	parts, err := l.parts()
	if err != nil {
		return Performance{}, err
	}
	var others []Zone
	if l.Bank == GeneralMIDI {
		others, err = l.generalMIDI()
	} else {
		others, err = l.homeAndBank()
	}
	if err != nil {
		return Performance{}, err
	}
	p := withZones(append(others, parts...))
	p.Master, p.Tuning = l.Master, hz
	return p, nil
}

// withZones returns a performance in which the home zone and the parts share a cabinet where their effects are equal.
func withZones(zones []Zone) (p Performance) {
	placed := make([]engine.Zone, len(zones))
	for i, z := range zones {
		placed[i] = z.Zone
	}
	engine.ShareCabinets(placed)
	for i, z := range zones {
		z.Zone = placed[i]
		p, _ = p.Add(z)
	}
	return p
}

// parts reads each name once, since it may be a pipe.
func (l *loader) parts() ([]Zone, error) {
	var settings []string
	if l.Patch == "" {
		settings = l.Settings
	}
	var zones []Zone
	read := map[string]Zone{}
	for i, name := range l.Parts {
		if name == "" {
			continue
		}
		z, known := read[name]
		if !known {
			var err error
			if z, err = l.zone(name, settings); err != nil {
				return nil, err
			}
			read[name] = z
		}
		zones = addPart(zones, z, i+1)
	}
	return zones, nil
}

// FromParts returns a performance of patches on channels, counted from 1.
func FromParts(parts map[int]*patch.Patch) Performance {
	var zones []Zone
	for _, channel := range slices.Sorted(maps.Keys(parts)) {
		zones = addPart(zones, Zone{Zone: engine.Zone{Patch: parts[channel]}}, channel)
	}
	return withZones(zones)
}

// addPart gives a channel a zone of its own. The manuals of one organ share a zone, which is their console.
func addPart(zones []Zone, part Zone, channel int) []Zone {
	same := slices.IndexFunc(zones, func(z Zone) bool { return z.Patch == part.Patch })
	if same >= 0 && (part.Patch.Has("organ.lower") || part.Patch.Has("organ.pedals")) {
		zones[same].Channels = append(zones[same].Channels, channel)
		return zones
	}
	part.Channels = []int{channel}
	return append(zones, part)
}

// homeAndBank makes a factory patch that no setting has changed one zone with its program.
func (l *loader) homeAndBank() ([]Zone, error) {
	home, err := l.zone(cmp.Or(l.Patch, defaultPatch), l.Settings)
	if err != nil {
		return nil, err
	}
	home.Home = true
	zones := []Zone{home}
	if l.Bank == NoBank {
		return zones, nil
	}
	for program, name := range patches.Names() {
		if name == home.Origin.Factory && len(l.Settings) == 0 {
			zones[0].Programs = []int{program}
			continue
		}
		p, err := patches.Load(name)
		if err != nil {
			return nil, err
		}
		zones = append(zones, Zone{Zone: engine.Zone{Patch: p, Programs: []int{program}}, Origin: Origin{Factory: name}})
	}
	return zones, nil
}

func (l *loader) generalMIDI() ([]Zone, error) {
	programs, drums, err := patches.GeneralMIDI()
	if err != nil {
		return nil, err
	}
	var zones []Zone
	for program, p := range programs {
		if p, err = withSettings(p, l.Settings); err != nil {
			return nil, err
		}
		zones = append(zones, Zone{Zone: engine.Zone{Patch: p, Home: program == 0, Programs: []int{program}}})
	}
	return append(zones, Zone{Zone: engine.Zone{Patch: drums, Drums: true}}), nil
}

// zone reads a patch into a zone that has no place yet.
func (l *loader) zone(name string, settings []string) (Zone, error) {
	entry, err := library.Find(name)
	if err != nil {
		return Zone{}, err
	}
	p, err := entry.Load()
	if err != nil {
		return Zone{}, err
	}
	if entry.IsEmpty() {
		l.warnings = append(l.warnings, emptyWarning(entry))
	}
	origin := OriginOf(entry)
	origin.Settings = settings
	p, err = withSettings(p, settings)
	return Zone{Zone: engine.Zone{Patch: p}, Origin: origin}, err
}

// OriginOf returns the origin of a patch that the library has found.
func OriginOf(entry library.Entry) Origin {
	if entry.Path == "" {
		return Origin{Factory: entry.Name}
	}
	return Origin{Path: entry.Path}
}

func emptyWarning(entry library.Entry) string {
	warning := entry.Path + " is empty, so it is a plain sine"
	if factory, ok := entry.Factory(); ok {
		warning += "; delete it to get the factory's " + factory.Name + " back"
	}
	return warning
}

func withSettings(p *patch.Patch, settings []string) (*patch.Patch, error) {
	if len(settings) == 0 {
		return p, nil
	}
	changed, err := p.With(settings...)
	if err != nil {
		return nil, SettingError{err}
	}
	return changed, nil
}
