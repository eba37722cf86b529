package catalog

import (
	"cmp"
	"hash/maphash"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

var hashSeed = maphash.MakeSeed()

// A file is what the catalog remembers of one.
type file struct {
	stamp library.Stamp
	hash  uint64 // of its contents, which spares a parse where only the stamp is in doubt
	sound *Sound // nil for a set list or a profile
	// names are what a setup's zones call their sounds, in lower case. They are nil unless it parses as a setup.
	names []string
}

// read reports whether the contents have changed.
func (f *file) read(entry library.Entry) (changed bool) {
	contents, err := entry.Read()
	if err != nil {
		contents = []byte(err.Error()) // only to tell one failure from the next
	}
	hash := maphash.Bytes(hashSeed, contents)
	if hash == f.hash {
		return false
	}
	f.hash, f.names = hash, nil
	sound := Sound{Key: Key{Name: entry.Name}, Path: entry.Path, Title: entry.Name}
	if err == nil {
		switch stagefile.KindOf(contents) {
		case stagefile.KindPatch:
			err = describePatch(&sound, entry, contents)
		case stagefile.KindSetup:
			err = f.describeSetup(&sound, entry, contents)
		default:
			f.sound = nil
			return true
		}
	}
	sound.Mistake = mistakeOf(err, entry)
	f.sound = sound.Indexed()
	return true
}

func describePatch(sound *Sound, entry library.Entry, contents []byte) error {
	p, err := patch.Parse(entry.File(), contents)
	if err != nil {
		return err
	}
	sound.Title, sound.Category, sound.Description = p.Name(), p.Text("category"), p.Text("description")
	if sound.Description == "" && len(strings.TrimSpace(string(contents))) == 0 {
		sound.Description = "Its file has nothing in it, so it is a plain sine."
	}
	return nil
}

func (f *file) describeSetup(sound *Sound, entry library.Entry, contents []byte) error {
	sound.IsSetup = true
	setup, err := stagefile.ParseSetup(entry.File(), contents)
	if err != nil {
		return err
	}
	if setup.Name != "" {
		sound.Title = setup.Name
	}
	sound.Category, sound.Description = setup.Category, setup.Description
	for _, zone := range setup.Zones {
		name := zone.Patch.Name
		if library.IsPath(name) {
			name = library.NameOf(name)
		}
		f.names = append(f.names, strings.ToLower(name))
	}
	return nil
}

// dependsOn reports whether a setup must be resolved again, now that the files of some names have changed.
func (f *file) dependsOn(changed map[string]bool) bool {
	if f.names == nil {
		return false
	}
	hasChanged := func(name string) bool { return changed[name] }
	return f.sound.Mistake != "" || hasChanged(strings.ToLower(f.sound.Name)) || slices.ContainsFunc(f.sound.plays, hasChanged)
}

// resolve finds what a setup plays, and whether all of that loads.
func (f *file) resolve(reader performance.SoundReader) {
	sound := *f.sound // a listing may have the old one
	read, err := reader.Read(sound.Entry())
	sound.Mistake, sound.plays = mistakeOf(err, sound.Entry()), slices.Clone(f.names)
	for _, path := range read.Nested {
		sound.plays = append(sound.plays, strings.ToLower(library.NameOf(path)))
	}
	for _, zone := range read.Zones {
		sound.plays = append(sound.plays, strings.ToLower(cmp.Or(zone.Origin.Factory, library.NameOf(zone.Origin.Path))))
	}
	f.sound = &sound
}

// mistakeOf names files without their folder, which is the same for all.
func mistakeOf(err error, entry library.Entry) string {
	if err == nil {
		return ""
	}
	folder, _ := filepath.Split(entry.Path)
	return shortened(strings.ReplaceAll(err.Error(), folder, ""), maxMistakeLetters)
}
