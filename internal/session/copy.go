package session

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/patch"
)

// A soundCopy is a sound with its unsaved edits, which can be written elsewhere and leaves the session as it is.
type soundCopy struct {
	title    string
	fileName string // less its extension
	original string // the text whose comments and layout are kept
	zones    []performance.Zone
	setup    performance.Setup              // its File has no zones for a patch
	edited   map[engine.ZoneID]*patch.Patch // what is heard in a setup's zones that differ from their files
}

// copyOfSound waits for the disk.
func (s *Session) copyOfSound(key catalog.Key) (soundCopy, error) {
	var entry library.Entry
	if key.Zone == 0 {
		listed, err := s.listed(key.Name)
		if err != nil {
			return soundCopy{}, err
		}
		entry = listed.Entry()
	}
	state := s.published.Load()
	zone, isHeld := state.heldZone(key, entry)
	setup, _ := state.SetupOf(zone)
	switch {
	case isHeld && (key.Zone != 0 || zone.Edited || setup.Edited):
		return copyOfHeld(*state, zone), nil
	case key.Zone != 0:
		return soundCopy{}, ErrNoZone
	}
	sound, err := performance.ReadSound(entry, nil)
	if err != nil {
		return soundCopy{}, err
	}
	c := soundCopy{title: sound.Zones[0].Patch.Name(), fileName: entry.Name, zones: sound.Zones}
	if sound.IsSetup() {
		c.setup = performance.Setup{File: sound.Setup, Origin: sound.Origin}
		c.title = setupName(c.setup)
	}
	c.original, err = entry.Text()
	return c, err
}

func copyOfHeld(state State, zone Zone) soundCopy {
	c := soundCopy{title: state.SoundName(zone), fileName: state.SoundName(zone)}
	if origin := state.originOf(zone.ID); origin.Path != "" {
		c.fileName = stem(origin.Path)
	}
	setup, inSetup := state.SetupOf(zone)
	if !inSetup {
		c.zones, c.original = []performance.Zone{zone.Zone}, originalText(zone)
		return c
	}
	c.setup, c.edited = setup.Setup, map[engine.ZoneID]*patch.Patch{}
	for _, z := range state.ZonesOf(setup.ID) {
		c.zones = append(c.zones, z.Zone)
		if z.Edited {
			c.edited[z.ID] = z.Patch
		}
	}
	if _, written, err := readSetup(entryOf(setup.Origin)); err == nil {
		c.original = written
	}
	return c
}

func (c soundCopy) isSetup() bool { return len(c.setup.File.Zones) > 0 }

// textAt returns the sound's text under a title, for a file at a path. It waits for the disk.
func (c soundCopy) textAt(path, title string) (string, error) {
	if c.isSetup() {
		sound, err := SavePlan{Path: path, name: title, original: c.original}.soundToSave(c.setup, c.zones, c.edited)
		return sound.Setup.Rewrite(c.original), err
	}
	p, err := withName(c.zones[0].Patch, title)
	if err != nil {
		return "", err
	}
	return library.Rewrite(c.original, p), nil
}

var copyEnding = regexp.MustCompile(` copy( [0-9]+)?$`)

// Duplicate saves a copy of a sound, with its unsaved edits, in the user's folder, and plays that. It waits for the disk.
func (s *Session) Duplicate(key catalog.Key) (name string, err error) {
	c, err := s.copyOfSound(key)
	if err != nil {
		return "", err
	}
	s.disk.Lock()
	defer s.disk.Unlock()
	path, err := library.UnusedPath(copyEnding.ReplaceAllString(c.title, "") + " copy")
	if err != nil {
		return "", err
	}
	written, err := c.textAt(path, stem(path))
	if err != nil {
		return "", err
	}
	return stem(path), s.addToLibrary(path, []byte(written))
}

// addToLibrary writes a new file and plays it. The caller holds the disk lock.
func (s *Session) addToLibrary(path string, contents []byte) error {
	if err := library.Create(path, contents); err != nil {
		return err
	}
	s.followSave(path)
	s.Catalog().Read()
	return s.chooseEntry(library.Entry{Name: stem(path), Path: path})
}

// An Export is a sound as one file.
type Export struct {
	FileName, Text string
	// Needs names the user's patches that a setup plays and that are too large to be written into it.
	Needs []string
}

// Export returns a sound with its unsaved edits. A setup has the user's patches written
// into its zones, so that it plays on a machine that lacks them. It waits for the disk.
func (s *Session) Export(key catalog.Key) (export Export, err error) {
	c, err := s.copyOfSound(key)
	if err != nil {
		return Export{}, err
	}
	export.FileName = library.FileName(c.fileName) + ".toml"
	if !c.isSetup() {
		export.Text, err = c.textAt("", c.title)
		return export, err
	}
	changed := givenSettings(c.setup, c.zones)
	for _, zone := range c.zones {
		heard := cmp.Or(c.edited[zone.ID], zone.Patch)
		origin, err := portableOrigin(zone.Origin, heard)
		if err != nil {
			origin = zone.Origin
			export.Needs = append(export.Needs, cmp.Or(origin.Factory, filepath.Base(origin.Path)))
		}
		// A zone of a setup within this one is written out too, since that setup may be the user's.
		if !origin.Equal(zone.Origin) || zone.Name != outerName(zone.Name) {
			changed[zone.Name] = origin
		}
	}
	file, _ := writtenOut(c.setup, c.zones, changed)
	file.Name = c.title
	export.Text, export.Needs = file.Rewrite(c.original), slices.Compact(slices.Sorted(slices.Values(export.Needs)))
	return export, nil
}
