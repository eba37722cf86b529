package session

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/catalog"
)

// dependents describes what names a sound of the user's: setups, set lists and the config file.
// Of the files outside Sideband's folders, it knows only those in use. It waits for the disk.
func (s *Session) dependents(listing *catalog.Listing, sound *catalog.Sound) []string {
	var found []string
	for _, setup := range listing.SetupsThatPlay(sound.Name) {
		found = append(found, "the setup "+setup.Title)
	}
	state := s.published.Load()
	for _, setup := range state.Setups {
		plays := func(z Zone) bool { return samePath(z.Origin.Path, sound.Path) }
		isAtRisk := setup.Edited || !inUserFolder(setup.Origin.Path) // the listing has the others
		if isAtRisk && (slices.Contains(setup.Nested, sound.Path) || slices.ContainsFunc(state.ZonesOf(setup.ID), plays)) {
			found = append(found, "the setup "+setupName(setup.Setup))
		}
	}
	for z, origin := range state.sounds {
		if len(z.Entries) > 0 && samePath(origin.Path, sound.Path) {
			found = append(found, "the set list "+cmp.Or(state.SetList.Name, "that is playing"))
		}
	}
	config, values := configValues()
	if refersTo(config, values["patch"], sound) {
		found = append(found, "the config file")
	}
	setLists := otherFiles(listing)
	if values["setlist"] != "" {
		setLists = append(setLists, library.PathFrom(config, values["setlist"]))
	}
	for _, path := range setLists {
		contents, _ := library.Entry{Path: path}.Read()
		list, _ := stagefile.ParseSetList(path, contents) // one that does not load names nothing
		if slices.ContainsFunc(list.Entries, func(e stagefile.Entry) bool { return refersTo(path, e.Sound.Name, sound) }) {
			found = append(found, "the set list "+cmp.Or(list.Name, stem(path)))
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// otherFiles are those in Sideband's folders that may be set lists.
func otherFiles(listing *catalog.Listing) (paths []string) {
	for _, entry := range library.SetLists() {
		paths = append(paths, entry.Path)
	}
	for _, entry := range library.UserFiles() {
		if listing.Sound(entry.Name) == nil {
			paths = append(paths, entry.Path)
		}
	}
	return paths
}

// refersTo reports whether a word in a file leads to a sound of the user's.
func refersTo(file, reference string, sound *catalog.Sound) bool {
	if library.IsPath(reference) {
		return takesThePlaceOf(sound.Path, performance.Origin{Path: library.PathFrom(file, reference)})
	}
	return strings.EqualFold(reference, sound.Name)
}

// configValues returns the config file's path and its texts, by key.
func configValues() (path string, values map[string]string) {
	folder, err := library.Folder()
	if err != nil {
		return "", nil
	}
	path, values = filepath.Join(folder, "config.toml"), map[string]string{}
	written, _ := library.Entry{Path: path}.Text() // most users have none
	for st := range syntax.Statements(written, syntax.Examples{}) {
		if v, err := syntax.Decode(st.Source); err == nil {
			values[strings.Join(st.Path, ".")] = v.Text
		}
	}
	return path, values
}

// inWords joins a few things as a sentence does.
func inWords(things []string) string {
	const most = 4
	if len(things) > most {
		things = append(things[:most-1:most-1], "others")
	}
	if last := len(things) - 1; last > 0 {
		return strings.Join(things[:last], ", ") + " and " + things[last]
	}
	return strings.Join(things, "")
}
