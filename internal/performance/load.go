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
)

const defaultPatch = "organ"

// A Bank is what program changes choose from.
type Bank int

// The banks.
const (
	NoBank Bank = iota
	// FactoryBank is the factory's sounds and the player's own, as library.List numbers them.
	FactoryBank
	// GeneralMIDI also has the drum kit, and its first program is the home patch.
	GeneralMIDI
)

// A Request describes a performance by the names of its patches and files.
type Request struct {
	// Patch is the home sound, as library.Find takes it. The default is the organ.
	// It does not go with GeneralMIDI.
	Patch string
	// Parts names the sound of each channel that has its own, from channel 1.
	Parts [midi.Channels]string
	Bank  Bank
	// Settings change Patch. If that is "", they change the home patch, the parts
	// and General MIDI's programs, but not its drums.
	Settings []string

	// SetList is as library.FindSetList takes it. It takes the place of any Bank, and Settings change all its sounds.
	SetList string
	// Controller is as [ReadProfile] takes it.
	Controller string
	// Backing is the path of a MIDI file.
	Backing       string
	BackingGainDB float64

	// These are as tuning.Load takes them.
	Scale, Keymap string
	A4Hz          float64

	Master Master
}

// Load reads what a request names. There may be warnings beside an error.
func Load(request Request) (p Performance, warnings []string, err error) {
	request.SetList = library.FindSetList(request.SetList)
	l := loader{Request: request, reader: newReader(request.SetList, request.Controller, request.Backing)}
	for _, step := range []func() error{l.addMaster, l.addProfile, l.addBacking, l.addHome, l.addParts, l.addSetList, l.addBank} {
		if err := step(); err != nil {
			return Performance{}, l.warnings, err
		}
	}
	return l.p, l.warnings, l.p.Inputs().check()
}

// A loader builds a performance in place.
type loader struct {
	Request
	*reader
	p Performance
}

func (l *loader) addMaster() (err error) {
	l.p.Master = l.Master
	l.p.Tuning, err = tuning.Load(l.Scale, l.Keymap, l.A4Hz)
	return err
}

func (l *loader) addProfile() (err error) {
	if l.Controller != "" {
		l.p.Profile, err = l.profile(l.Controller)
	}
	return err
}

func (l *loader) addBacking() (err error) {
	l.p.Backing.GainDB = l.BackingGainDB
	if l.Backing != "" {
		l.p.Backing.Song, err = l.song(l.Backing)
	}
	return err
}

func (l *loader) find(name string, settings []string) (Sound, error) {
	entry, err := library.Find(name)
	if err != nil {
		return Sound{}, err
	}
	return l.soundWith(entry, settings)
}

func (l *loader) addHome() error {
	if l.Bank == GeneralMIDI && l.SetList == "" {
		return l.addGeneralMIDI()
	}
	sound, err := l.find(cmp.Or(l.Patch, defaultPatch), l.Settings)
	if err != nil {
		return err
	}
	for _, z := range pointersTo(l.p.addSound(sound)) {
		z.Home = true
	}
	return nil
}

func (l *loader) addGeneralMIDI() error {
	zones, err := generalMIDI()
	if err != nil {
		return err
	}
	for _, z := range zones {
		if len(l.Settings) > 0 && !z.Drums {
			if z.Patch, err = z.Patch.With(l.Settings...); err != nil {
				return SettingError{err}
			}
		}
		z.ID = l.p.nextID()
		l.p.Zones = append(l.p.Zones, Zone{Zone: z})
	}
	return nil
}

func (l *loader) addParts() error {
	var settings []string
	if l.Patch == "" {
		settings = l.Settings
	}
	for i, name := range l.Parts {
		if name == "" {
			continue
		}
		sound, err := l.find(name, settings)
		if err != nil {
			return err
		}
		l.p.addPart(sound, i+1)
	}
	l.p.shareLooseCabinets()
	return nil
}

func (l *loader) addSetList() error {
	if l.SetList == "" {
		return nil
	}
	if l.Patch != "" {
		l.warn("the set list chooses the sounds, so " + l.Patch + " is not played; make it an entry to hear it")
	}
	read, err := l.setList(l.SetList, l.Settings)
	if err == nil {
		l.p = l.p.WithSetList(read)
	}
	return err
}

func (l *loader) addBank() error {
	if l.Bank == FactoryBank && l.SetList == "" {
		var leftOut []string
		l.p, leftOut = l.p.withBank(l.bank(library.List(), nil))
		l.warnings = append(l.warnings, leftOut...)
	}
	return nil
}

// FromParts returns a performance of patches on channels, counted from 1.
func FromParts(parts map[int]*patch.Patch) (p Performance) {
	for _, channel := range slices.Sorted(maps.Keys(parts)) {
		p.addPart(Sound{Zones: []Zone{{Zone: engine.Zone{Patch: parts[channel]}}}}, channel)
	}
	p.shareLooseCabinets()
	return p
}

// addPart gives a channel zones of its own. The manuals of one organ share a zone, which is their console.
func (p *Performance) addPart(sound Sound, channel int) {
	if organ := sound.Zones[0].Patch; !sound.IsSetup() && (organ.Has("organ.lower") || organ.Has("organ.pedals")) {
		same := slices.IndexFunc(p.Zones, func(z Zone) bool { return z.Patch == organ && z.Setup == 0 && len(z.Channels) > 0 })
		if same >= 0 {
			p.Zones[same].Channels = append(p.Zones[same].Channels, channel)
			return
		}
	}
	for _, z := range pointersTo(p.addSound(sound)) {
		z.playAsPart(channel)
	}
	if sound.IsSetup() {
		p.Setups[len(p.Setups)-1].Part = channel
	}
}
