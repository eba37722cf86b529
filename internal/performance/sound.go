package performance

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// A Sound is a patch or a setup that has been read. It is never changed in place.
type Sound struct {
	// Zones have no IDs and no places. A patch is one zone, with the sound's own Origin.
	Zones []Zone
	// Setup has no zones if the sound is a patch.
	Setup  stagefile.Setup
	Origin Origin
	// Nested is as in [Setup].
	Nested []string
}

// IsSetup is false for a patch.
func (s Sound) IsSetup() bool { return len(s.Setup.Zones) > 0 }

// ReadSound reads a patch, or a setup and all that it names. The settings change every zone.
func ReadSound(entry library.Entry, settings []string) (Sound, error) {
	return newReader().soundWith(entry, settings)
}

// A SoundReader reads many sounds, and each file only once however many setups name it.
type SoundReader struct{ reader *reader }

// NewSoundReader returns one that sees each file as it was when first read.
func NewSoundReader() SoundReader { return SoundReader{newReader()} }

// Read is [ReadSound] without settings.
func (r SoundReader) Read(entry library.Entry) (Sound, error) { return r.reader.sound(entry) }

// ResolveSetup reads all that a setup names, for one that has been edited. Its
// paths are relative to origin.Path, and origin.Settings change every zone.
func ResolveSetup(file stagefile.Setup, origin Origin) (Sound, error) {
	r := newReader()
	sound, err := r.resolve(file, Origin{Factory: origin.Factory, Path: origin.Path})
	if err != nil {
		return Sound{}, err
	}
	return r.withGivenSettings(sound, origin.Settings)
}

// AddSound appends a sound's zones, which have no place yet, and its setup if it is one.
func (p Performance) AddSound(sound Sound) (Performance, []engine.ZoneID) {
	p = p.clone()
	var ids []engine.ZoneID
	for _, z := range p.addSound(sound) {
		ids = append(ids, z.ID)
	}
	return p, ids
}

// addSound changes a clone in place. It returns the new zones, which are the caller's to place before any more are added.
func (p *Performance) addSound(sound Sound) []Zone {
	first := len(p.Zones)
	p.Zones = append(p.Zones, sound.Zones...)
	zones := p.Zones[first:]
	for i := range zones {
		zones[i].ID = p.nextID()
	}
	if sound.IsSetup() {
		id := SetupID(zones[0].ID) // which no other has had
		p.Setups = append(p.Setups, Setup{ID: id, File: sound.Setup, Origin: sound.Origin, Nested: sound.Nested})
		for i := range zones {
			zones[i].Setup = id
		}
		numberCabinets(zones)
	}
	return zones
}

func (r *reader) soundWith(entry library.Entry, settings []string) (Sound, error) {
	sound, err := r.sound(entry)
	if err != nil {
		return Sound{}, err
	}
	return r.withGivenSettings(sound, settings)
}

// sound reads a sound as its files have it.
func (r *reader) sound(entry library.Entry) (Sound, error) {
	return remember(r.sounds, OriginOf(entry).key(), func() (Sound, error) {
		data, err := entry.Read()
		if err != nil {
			return Sound{}, err
		}
		return r.parseSound(entry, data)
	})
}

func (r *reader) parseSound(entry library.Entry, data []byte) (sound Sound, err error) {
	kind := stagefile.KindOf(data)
	if kind == stagefile.KindProfile {
		if _, err := stagefile.ParseProfile(entry.File(), data); err != nil {
			kind = stagefile.KindPatch // it may be a patch that has only controls, and a mistake in one
		}
	}
	switch kind {
	case stagefile.KindPatch:
		sound, err = r.parsePatch(entry, data)
	case stagefile.KindSetup:
		var file stagefile.Setup
		if file, err = stagefile.ParseSetup(entry.File(), data); err == nil {
			sound, err = r.resolve(file, OriginOf(entry))
		}
	default:
		return Sound{}, wrongKind(entry.File(), kind, "sound")
	}
	if err != nil {
		return Sound{}, contentError{err}
	}
	return sound, nil
}

func (r *reader) parsePatch(entry library.Entry, data []byte) (Sound, error) {
	p, err := patch.Parse(entry.File(), data)
	if err != nil {
		return Sound{}, err
	}
	if len(p.TOML()) == 0 && entry.IsEmpty() {
		r.warn(emptyWarning(entry))
	}
	origin := OriginOf(entry)
	r.patches[origin.key()] = outcome[*patch.Patch]{value: p}
	return Sound{Zones: []Zone{{Zone: engine.Zone{Patch: p}, Origin: origin}}, Origin: origin}, nil
}

func emptyWarning(entry library.Entry) string {
	warning := entry.Path + " is empty, so it is a plain sine"
	if factory, ok := entry.Factory(); ok {
		warning += "; delete it to get the factory's " + factory.Name + " back"
	}
	return warning
}
