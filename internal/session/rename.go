package session

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/patch"
)

var errNotOwn = errors.New("only the sounds in your own folder can be renamed or deleted; duplicate this one first")

// ownSound finds a sound in the user's folder, as that is now.
func (s *Session) ownSound(key catalog.Key) (*catalog.Listing, *catalog.Sound, error) {
	listing := s.Catalog().Read()
	switch sound := listing.Sound(key.Name); {
	case key.Zone != 0 || sound != nil && !sound.IsOwn():
		return nil, nil, errNotOwn
	case sound == nil:
		return nil, nil, ErrNoSound
	default:
		return listing, sound, nil
	}
}

// Rename gives one of the user's sounds another title, and its file that name. The file keeps its name while another
// file depends on that, and then the remark says so. The sound plays on, with its unsaved edits. It waits for the disk.
func (s *Session) Rename(key catalog.Key, title string) (name, remark string, err error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	listing, sound, err := s.ownSound(key)
	if err != nil {
		return "", "", err
	}
	path, err := library.UserPath(title)
	if err != nil {
		return "", "", err
	}
	if title = strings.TrimSpace(title); !strings.EqualFold(title, stem(path)) {
		title = stem(path) // it was typed with its extension
	}
	if path != sound.Path {
		if err := checkUnused(path); err != nil {
			return "", "", err
		}
		if dependents := s.dependents(listing, sound); len(dependents) > 0 {
			path = sound.Path
			remark = fmt.Sprintf("Its file keeps the name %s, which is used by %s.", sound.Name, inWords(dependents))
		}
	}
	if err := renameFile(sound, path, title); err != nil {
		return "", "", err
	}
	s.followRename(sound.Path, path, title)
	s.files.forget(sound.Path)
	s.followSave(path)
	if listing.IsFavourite(sound.Name) {
		err = s.Catalog().RenameFavourite(sound.Name, stem(path))
	}
	s.Catalog().Read()
	return stem(path), remark, err
}

func checkUnused(path string) error {
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("you already have a file named %s; choose another name", stem(path))
	}
	if factory, ok := (library.Entry{Name: stem(path)}).Factory(); ok {
		return fmt.Errorf("the factory has a sound named %s; choose another name", factory.Name)
	}
	return nil
}

// renameFile leaves the file as it was if it fails.
func renameFile(sound *catalog.Sound, path, title string) error {
	written, err := retitled(sound, title)
	if err != nil {
		return fmt.Errorf("mend the file's mistakes first:\n%w", err)
	}
	if path == sound.Path {
		return writeFile(path, written)
	}
	if err := library.Move(sound.Path, path); err != nil {
		return err
	}
	if err := writeFile(path, written); err != nil {
		return errors.Join(err, library.Move(path, sound.Path))
	}
	return nil
}

// retitled returns the text of a sound's file with another name key.
func retitled(sound *catalog.Sound, title string) (string, error) {
	written, err := sound.Entry().Text()
	if err != nil {
		return "", err
	}
	if sound.IsSetup {
		file, err := stagefile.ParseSetup(sound.Path, []byte(written))
		file.Name = title
		return file.Rewrite(written), err
	}
	p, err := patch.Parse(sound.Path, []byte(written))
	if err == nil {
		p, err = withName(p, title)
	}
	if err != nil {
		return "", err
	}
	return library.Rewrite(written, p), nil
}

// followRename brings what came from a file into step with it, so that no reload replaces an edit.
func (s *Session) followRename(from, to, title string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.publish()
	patches := map[*draft]*patch.Patch{}
	var zones []performance.Zone
	for _, zone := range s.performance.Zones {
		if zone.Origin.Path != from {
			continue
		}
		zone.Origin.Path = to
		zones = append(zones, zone)
		if slices.ContainsFunc(zone.Origin.Settings, func(setting string) bool { return strings.HasPrefix(setting, "name=") }) {
			continue
		}
		d := s.drafts[zone.ID]
		d.saved, _ = withName(d.saved, title) // a name that suited the file suits any version
		patches[d], _ = withName(d.patch, title)
	}
	s.performance = withZones(s.performance, zones...)
	s.setPatches(patches)
	for _, setup := range s.performance.Setups {
		if setup.Origin.Path == from {
			d := s.setups[setup.ID]
			setup.Origin.Path, setup.File.Name, d.saved.Name = to, title, title
			s.performance = withSetup(s.performance, setup)
			d.refresh(setup.File)
		}
	}
}
