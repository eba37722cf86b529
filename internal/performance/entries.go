package performance

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// An EntrySound is what an entry is to play: the sound that a zone of the performance belongs to or, if Zone is 0, a new one.
type EntrySound struct {
	Zone engine.ZoneID
	New  Sound
}

// WithEntries puts a set list in place of the present one, with a sound for each of its entries. Entries take the
// program changes over from a bank. A zone that loses its last place is dropped, and a song that has not changed stays the same *Song.
func (p Performance) WithEntries(list SetList, sounds []EntrySound) Performance {
	held := map[engine.ZoneID][]int{}
	for _, sound := range p.heldSounds() {
		for _, i := range sound.zones {
			held[p.Zones[i].ID] = sound.zones
		}
	}
	songs, losesBank := p.Songs(), p.HasBank() && len(list.Entries) > 0
	p = p.clone()
	hadEntry := p.clearPlaces(func(z *Zone) *[]int { return &z.Entries })
	var hadProgram map[engine.ZoneID]bool
	if losesBank {
		hadProgram = p.clearPlaces(func(z *Zone) *[]int { return &z.Programs })
	}
	p.SetList = list
	p.SetList.Entries = slices.Clone(list.Entries)
	for n, sound := range sounds {
		entry := &p.SetList.Entries[n]
		entry.Song = entry.Song.among(songs)
		if entry.Song != nil && !slices.Contains(songs, entry.Song) {
			songs = append(songs, entry.Song)
		}
		for _, z := range p.keepOrAdd(held[sound.Zone], sound.New) {
			z.Entries = []int{n}
		}
	}
	return p.without(func(z Zone) bool { return (hadEntry[z.ID] || hadProgram[z.ID]) && !z.HasPlace() })
}

// WithSong gives the performance another backing song for wherever the set list has none, or nil.
func (p Performance) WithSong(song *Song) Performance {
	p.Backing.Song = song.among(p.Songs())
	return p
}

// ReadFrom reads the sound that a file names, as an entry does. The settings change every zone.
func (r SoundReader) ReadFrom(file, name string, settings []string) (Sound, error) {
	entry, err := r.reader.finder.FindFrom(file, name)
	if err != nil {
		return Sound{}, err
	}
	return r.reader.soundWith(entry, settings)
}

// File returns the set list as a file would have it, but with its songs' whole paths.
func (s SetList) File() stagefile.SetList {
	file := stagefile.SetList{Name: s.Name}
	for _, entry := range s.Entries {
		file.Entries = append(file.Entries, entry.Written())
	}
	return file
}

// Written returns the entry as a file would have it, but with its song's whole path.
func (e Entry) Written() stagefile.Entry {
	written := stagefile.Entry{
		Name: e.Name, Note: e.Note, Sound: stagefile.Reference{Name: e.Sound},
		Transpose: e.Transpose, Tempo: e.Tempo, GainDB: e.GainDB, BackingGainDB: e.SongGainDB,
	}
	if e.Song != nil {
		written.Backing.Name = e.Song.Path
	}
	return written
}

// EntryOf is the reverse of [Entry.Written], for a song that has been read.
func EntryOf(written stagefile.Entry, song *Song) Entry {
	return Entry{
		Name: written.Name, Note: written.Note, Sound: written.Sound.Name,
		Transpose: written.Transpose, Tempo: written.Tempo, GainDB: written.GainDB, Song: song, SongGainDB: written.BackingGainDB,
	}
}

// CheckSong returns the reason why the contents of a file cannot be a backing song, or nil.
func CheckSong(fileName string, contents []byte) error {
	_, err := parseSong(fileName, contents)
	return err
}
