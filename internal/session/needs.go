package session

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/internal/session/config"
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
	setLists := otherFiles(listing)
	configPath, _ := config.UserPath()
	preferences, _ := config.File{Path: configPath}.Read() // those beside a mistake count too
	for _, p := range preferences {
		switch {
		case p.Flag == "patch" && refersTo(configPath, p.Values[0], sound):
			found = append(found, "the config file")
		case p.Flag == "setlist":
			setLists = append(setLists, library.PathFrom(configPath, p.Values[0]))
		}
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
