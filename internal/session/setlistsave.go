package session

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// SaveSetList writes the set list to its own file if the name is "", and otherwise to the user's folder of set lists. Where that
// would lose what a file holds, it returns a question instead, unless it is told to replace: then that goes to the trash.
// It waits for the disk.
func (s *Session) SaveSetList(name string, replace bool) (question string, err error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	state := s.published.Load()
	list := state.SetList
	if len(list.Entries) == 0 {
		return "", errors.New("the set list is empty; add a sound before you save it")
	}
	path := list.Path
	if name != "" || path == "" {
		if path, err = library.SetListPath(name); err != nil {
			return "", err
		}
	}
	original, _ := library.Entry{Path: cmp.Or(list.Path, path)}.Text()
	was, err := stagefile.ParseSetList(list.Path, []byte(original))
	switch {
	case !library.IsFile(path):
	case !samePath(path, list.Path):
		question = "You have a set list named " + stem(path) + " already. Replace it? It will go to the trash."
	case err != nil || !isWrittenAs(was, path, state.SavedSetList):
		question = filepath.Base(path) + " has changed since it was last read. Replace those changes? They will go to the trash."
	}
	if question != "" && !replace {
		return question, nil
	}
	if list.Path == "" {
		original = ""
	}
	list = movedList(list, path)
	written := fileToSave(list, was).Rewrite(original)
	if _, err := stagefile.ParseSetList(filepath.Base(path), []byte(written)); err != nil {
		return "", fmt.Errorf("the set list is not saved, since it would not load again: %w", err)
	}
	if question != "" {
		if err := copyToTrash(path); err != nil {
			return "", err
		}
	}
	if err := writeFile(path, written); err != nil {
		return "", err
	}
	s.files.forget(path)
	s.takeSetListSave(list)
	s.warnOfMissingSounds(list)
	return "", nil
}

func (s *Session) takeSetListSave(list performance.SetList) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.performance.SetList = list
	s.setList.history.rewrite(func(v setListVersion) setListVersion {
		if v.serial == s.setList.serial && v.Path != list.Path {
			v.SetList = movedList(v.SetList, list.Path)
		}
		return v
	})
	s.setList.markSaved(s.performance)
	s.publish()
	state := s.published.Load()
	for _, zone := range state.Unsaved() {
		if len(zone.Entries) > 0 {
			s.Notify(fmt.Sprintf("The set list is saved, but it only names its sounds: the edits to %s in %s are still unsaved.",
				state.SoundName(zone), list.Entries[zone.Entries[0]].Name))
		}
	}
}

// warnOfMissingSounds tells of the first entry whose sound has been renamed or deleted since it was read.
func (s *Session) warnOfMissingSounds(list performance.SetList) {
	var finder library.Finder
	for _, entry := range list.Entries {
		if found, err := finder.FindFrom(list.Path, entry.Sound); err != nil || found.Path != "" && !library.IsFile(found.Path) {
			s.Notify(fmt.Sprintf("The set list is saved, but will not load: %s, the sound of %s, has gone. Choose another.", entry.Sound, entry.Name))
			return
		}
	}
}

// movedList returns a set list with the name and the references that it must have in a file.
func movedList(list performance.SetList, to string) performance.SetList {
	if list.Path != "" && samePath(list.Path, to) {
		return list
	}
	list.Entries = slices.Clone(list.Entries)
	for i := range list.Entries {
		if name := &list.Entries[i].Sound; library.IsPath(*name) {
			*name = referenceTo(performance.Origin{Path: library.PathFrom(list.Path, *name)}, to)
		}
	}
	list.Path, list.Name = to, stem(to)
	return list
}

// fileToSave spells a set list for its Path, and as an earlier version did wherever that still holds.
func fileToSave(list performance.SetList, was stagefile.SetList) stagefile.SetList {
	file := list.File()
	if was.Name == "" && list.Name == stem(list.Path) {
		file.Name = ""
	}
	for i := range file.Entries {
		song := &file.Entries[i].Backing.Name
		isSpelling := func(e stagefile.Entry) bool { return namesSong(list.Path, e.Backing.Name, *song) }
		if at := slices.IndexFunc(was.Entries, isSpelling); at >= 0 {
			*song = was.Entries[at].Backing.Name
		} else if *song != "" {
			*song = songReference(*song, list.Path)
		}
	}
	return file
}

// songReference is a song's path from a set list's folder where the two would be copied together, and else its whole path.
func songReference(song, file string) string {
	folder := filepath.Dir(absolute(file))
	within, err := filepath.Rel(folder, song)
	lists, _ := library.SetListFolder()
	songs, _ := library.SongFolder()
	if err != nil || !filepath.IsLocal(within) && (folder != lists || filepath.Dir(song) != songs) || strings.HasPrefix(within, "~") {
		return song
	}
	return filepath.ToSlash(within)
}

// pointEntryAt follows the save of a zone's sound, which had an origin, to a file. Its entry names that from now on.
func (s *Session) pointEntryAt(zone performance.Zone, origin performance.Origin, path string) {
	if len(zone.Entries) == 0 || takesThePlaceOf(path, origin) {
		return
	}
	point := func(v setListVersion) setListVersion {
		if at := slices.Index(v.sounds, numberOfSound(&zone)); at >= 0 {
			v = v.clone()
			v.Entries[at].Sound = referenceTo(performance.Origin{Path: path}, v.Path)
		}
		return v
	}
	list, at := s.performance.SetList, zone.Entries[0]
	s.performance.SetList = point(s.setListVersion()).SetList
	s.setList.history.rewrite(point) // a save is not undone
	s.setList.refresh(s.performance)
	if list.Path != "" && s.setList.edited {
		s.Notify(fmt.Sprintf("The set list still names %s for %s in its file; to play this next time, save the set list, or write sound = %q there in %s.",
			list.Entries[at].Sound, list.Entries[at].Name, s.performance.SetList.Entries[at].Sound, list.Path))
	}
}
