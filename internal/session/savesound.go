package session

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// A Saving is how far SaveSound has come. Exactly one of its fields is set.
type Saving struct {
	Saved     string // the sound's title, now that it is saved
	NeedsName bool
	Question  string // what the player must confirm
}

// SaveSound saves the patch or the whole setup that a zone belongs to: in the user's folder under a name, or for ""
// in its own file. Unless isConfirmed, it asks before it replaces anything else. A file that it replaces goes to the trash.
// It waits for the disk.
func (s *Session) SaveSound(id engine.ZoneID, name string, isConfirmed bool) (Saving, error) {
	state := s.published.Load()
	zone, ok := state.Zone(id)
	if !ok {
		return Saving{}, ErrNoZone
	}
	ownFile := state.originOf(id).Path
	if name == "" && ownFile == "" {
		return Saving{NeedsName: true}, nil
	}
	isNamed := name != ""
	name = strings.TrimSpace(cmp.Or(name, stem(ownFile)))
	plan, err := s.PlanSave(id, name)
	save := s.Save
	if zone.Setup != 0 {
		plan, err = s.PlanSaveSetup(zone.Setup, name)
		save = s.SaveSetup
	}
	if err != nil {
		return Saving{}, err
	}
	if isNamed && strings.EqualFold(name, stem(plan.Path)) {
		plan.name = name
	}
	question, losesFile := plan.risk(ownFile)
	if question != "" && !isConfirmed {
		return Saving{Question: question}, nil
	}
	if losesFile {
		if err := copyToTrash(plan.Path); err != nil {
			return Saving{}, err
		}
	}
	if err := save(plan); err != nil {
		return Saving{}, err
	}
	s.Catalog().Read()
	return Saving{Saved: cmp.Or(plan.name, state.SoundName(zone))}, nil
}

// risk says what a save would replace besides the sound's own last version, and whether that is a file.
func (plan SavePlan) risk(ownFile string) (question string, losesFile bool) {
	_, err := os.Stat(plan.Path)
	switch factory, inFactory := (library.Entry{Name: stem(plan.Path)}).Factory(); {
	case err != nil && inFactory && inUserFolder(plan.Path):
		return fmt.Sprintf("The factory has a sound named %s. Yours will take its place, in setups and set lists too, until you delete it.", factory.Name), false
	case err != nil:
		return "", false
	case !samePath(plan.Path, ownFile):
		return fmt.Sprintf("You already have a file named %s. It will go to the trash.", stem(plan.Path)), true
	case !parses(plan.Path):
		return fmt.Sprintf("The file of %s was changed by another program, and has a mistake. That version will go to the trash.", stem(plan.Path)), true
	}
	return "", false
}

func parses(path string) bool {
	contents, err := library.Entry{Path: path}.Read()
	if err == nil && stagefile.KindOf(contents) == stagefile.KindSetup {
		_, err = stagefile.ParseSetup(path, contents)
	} else if err == nil {
		_, err = patch.Parse(path, contents)
	}
	return err == nil
}

func copyToTrash(path string) error {
	contents, err := library.Entry{Path: path}.Read()
	if err == nil {
		_, err = library.WriteToTrash(path, contents)
	}
	return err
}

// NameToSaveAs suggests a name for a zone's sound that nothing in the library has. It waits for the disk.
func (s *Session) NameToSaveAs(id engine.ZoneID) (string, error) {
	state := s.published.Load()
	zone, ok := state.Zone(id)
	if !ok {
		return "", ErrNoZone
	}
	title, savedTitle := zone.Patch.Name(), zone.Saved.Name()
	if setup, inSetup := state.SetupOf(zone); inSetup {
		title, savedTitle = setupName(setup.Setup), setup.Saved.Name
	}
	if state.originOf(id).Factory != "" && title == savedTitle {
		title = "My " + title
	}
	path, err := library.UnusedPath(title)
	return stem(path), err
}

// Revert returns the patch or the whole setup that a zone belongs to, to what was
// loaded or last saved. Undo brings the edits back. It waits for the disk.
func (s *Session) Revert(id engine.ZoneID) error {
	state := s.published.Load()
	zone, ok := state.Zone(id)
	if !ok {
		return ErrNoZone
	}
	if setup, inSetup := state.SetupOf(zone); inSetup {
		if err := s.revertSetup(setup); err != nil {
			return err
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.publish()
	patches := map[*draft]*patch.Patch{}
	drafts := s.draftsOf(zonesOfSound(s.performance, soundOf(&zone.Zone)))
	s.commit(drafts...)
	for _, d := range drafts {
		if !d.edited {
			continue
		}
		s.remember(d, d.patch)
		d.setSaved(d.saved)
		patches[d] = d.saved
		if zone.Origin.Equal(performance.Origin{}) && d.patch.Has("name") && !d.saved.Has("name") {
			patches[d], _ = withName(d.saved, d.patch.Name()) // one that OpenPatch opened stays unsaved
		}
	}
	s.setPatches(patches)
	delete(s.onTrial, soundOf(&zone.Zone)) // the edits now live only in its history
	return nil
}

func (s *Session) revertSetup(setup Setup) error {
	return s.editSetup(setup.ID, gesture{}, func(stagefile.Setup) (stagefile.Setup, error) { return setup.Saved, nil })
}
