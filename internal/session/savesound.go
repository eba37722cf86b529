package session

import (
	"cmp"
	"fmt"
	"os"
	"slices"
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
	question, losesFile := plan.risk(*state, zone)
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

// risk says what a save would replace besides the version that a zone's sound was read from, and whether the file has anything else to lose.
func (plan SavePlan) risk(state State, zone Zone) (question string, losesFile bool) {
	_, err := os.Stat(plan.Path)
	switch factory, inFactory := (library.Entry{Name: stem(plan.Path)}).Factory(); {
	case err != nil && inFactory && inUserFolder(plan.Path):
		return fmt.Sprintf("The factory has a sound named %s. Yours will take its place, in setups and set lists too, until you delete it.", factory.Name), false
	case err != nil:
		return "", false
	case !samePath(plan.Path, state.originOf(zone.ID).Path):
		return fmt.Sprintf("You already have a file named %s. It will go to the trash.", stem(plan.Path)), true
	case !state.isAsRead(zone):
		return fmt.Sprintf("The file of %s was changed by another program, and has not been reloaded. That version will go to the trash.", stem(plan.Path)), true
	}
	return "", zone.Setup == 0 && zone.typed != "" && lacksCommentOf(zone.typed, plan.Path)
}

// isAsRead reports whether the file of a zone's sound still has what was loaded or last saved. It waits for the disk.
func (st State) isAsRead(zone Zone) bool {
	if setup, inSetup := st.SetupOf(zone); inSetup {
		file, _, err := readSetup(entryOf(setup.Origin))
		return err == nil && file.Equal(setup.Saved)
	}
	sound, err := performance.ReadSound(entryOf(zone.Origin), zone.Origin.Settings)
	return err == nil && !sound.IsSetup() && samePatch(sound.Zones[0].Patch, zone.Saved)
}

// lacksCommentOf reports whether a file has a comment that a text does not. It also takes a # within a value for one.
func lacksCommentOf(typed, path string) bool {
	commentOf := func(line string) string {
		_, comment, _ := strings.Cut(line, "#")
		return strings.TrimSpace(comment)
	}
	kept := map[string]bool{"": true}
	for line := range strings.Lines(typed) {
		kept[commentOf(line)] = true
	}
	written, _ := library.Entry{Path: path}.Text() // one that cannot be read has been asked about
	return slices.ContainsFunc(strings.Split(written, "\n"), func(line string) bool { return !kept[commentOf(line)] })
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
