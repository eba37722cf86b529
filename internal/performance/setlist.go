package performance

import (
	"cmp"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// A SetList is the entries of a night. The zero value is none.
type SetList struct {
	Name, Path string
	Entries    []Entry
	// Settings, as --set takes them, change every zone. Give them to [ReadSetList] again for a reload.
	Settings []string
}

// An Entry is one step of a set list. Its zones are its own, and have its position in their Entries.
type Entry struct {
	Name, Note string
	// Sound is the patch or setup, as the file names it.
	Sound     string
	Transpose int
	Tempo     float64
	GainDB    float64
	// Song is nil where the entry has no backing song of its own.
	Song       *Song
	SongGainDB float64
}

// SetListSounds is a set list that has been read with all that it names, for [Performance.WithSetList].
type SetListSounds struct {
	Warnings []string

	list   SetList
	sounds []Sound // one for each entry
}

// ReadSetList reads a set list, which must not be a pipe. The settings change every zone, as in [SetList].
func ReadSetList(path string, settings ...string) (SetListSounds, error) {
	r := newReader()
	read, err := r.setList(path, settings)
	read.Warnings = r.warnings
	return read, err
}

func (r *reader) setList(path string, settings []string) (SetListSounds, error) {
	data, err := r.readKind(path, stagefile.KindSetList)
	if err != nil {
		return SetListSounds{}, err
	}
	return r.parseSetList(path, data, settings)
}

func (r *reader) parseSetList(path string, data []byte, settings []string) (SetListSounds, error) {
	file, err := stagefile.ParseSetList(path, data)
	if err != nil {
		return SetListSounds{}, err
	}
	name := cmp.Or(file.Name, library.NameOf(path))
	read := SetListSounds{list: SetList{Name: name, Path: path, Settings: settings}}
	var mistakes []error
	var inputs Inputs
	for _, written := range file.Entries {
		entry := EntryOf(written, nil)
		sound, err := r.follow(path, written.Sound)
		if err == nil {
			inputs, err = inputs.withThoseOf(sound)
			err = referredBy(written.Sound, err)
		}
		mistakes = append(mistakes, err)
		if written.Backing.Name != "" {
			entry.Song, err = r.song(library.PathFrom(path, written.Backing.Name))
			mistakes = append(mistakes, referredBy(written.Backing, err))
		}
		read.list.Entries, read.sounds = append(read.list.Entries, entry), append(read.sounds, sound)
	}
	if err := joinMistakes(mistakes); err != nil {
		return SetListSounds{}, err
	}
	read.sounds, err = r.eachWithGivenSettings(read.sounds, settings)
	return read, err
}

// WithSetList puts a set list in place of the present one. An entry with the same name and sound as
// before keeps its zones, with their IDs and edits, and a song that has not changed stays the same *Song.
func (p Performance) WithSetList(read SetListSounds) Performance {
	type identity struct {
		name   string
		origin originKey
	}
	before := map[identity]engine.ZoneID{}
	for _, held := range p.heldSounds() {
		first := p.Zones[held.zones[0]]
		if entry, ok := p.SetList.entryOf(first); ok {
			before[identity{entry.Name, held.origin.key()}] = first.ID
		}
	}
	sounds := make([]EntrySound, len(read.sounds))
	for n, sound := range read.sounds {
		sounds[n] = EntrySound{before[identity{read.list.Entries[n].Name, sound.Origin.key()}], sound}
	}
	return p.WithEntries(read.list, sounds)
}

func (s SetList) entryOf(z Zone) (Entry, bool) {
	if len(z.Entries) == 0 || z.Entries[0] < 0 || z.Entries[0] >= len(s.Entries) {
		return Entry{}, false
	}
	return s.Entries[z.Entries[0]], true
}

// GainOf returns a zone's gain in dB, with that of its entry.
func (s SetList) GainOf(z Zone) float64 {
	entry, ok := s.entryOf(z)
	if !ok {
		return z.GainDB
	}
	return min(max(z.GainDB+entry.GainDB, -MaxGainDB), MaxGainDB)
}
