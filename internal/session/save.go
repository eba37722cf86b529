package session

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// A SavePlan says where a zone or a setup will be saved.
type SavePlan struct {
	Path string
	// Question, unless it is "", asks the player whether to replace the file that is there.
	Question string

	zone     engine.ZoneID
	setup    performance.SetupID
	name     string // what the sound is to be called, or "" to leave its name
	original string // the text whose comments and layout are kept
}

// SuggestedName is a name to save the zone as: its file's, or one that needs no quotes in a shell.
func (z Zone) SuggestedName() string { return suggestedName(z.Origin, z.Patch.Name()) }

func suggestedName(origin performance.Origin, title string) string {
	if origin.Path != "" {
		return stem(origin.Path)
	}
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	return "my-" + strings.Join(words, "-")
}

func stem(path string) string { return library.NameOf(path) }

// PlanSave sends a zone to its own file under its own name, and otherwise to the
// user's folder. It writes nothing, but waits for the disk.
func (s *Session) PlanSave(id engine.ZoneID, name string) (SavePlan, error) {
	state := s.published.Load()
	zone, ok := state.Zone(id)
	if !ok {
		return SavePlan{}, ErrNoZone
	}
	plan := SavePlan{zone: id, original: originalText(zone)}
	if err := plan.locate(zone.Origin.Path, name, zone.Patch.Name() != zone.Saved.Name()); err != nil {
		return SavePlan{}, err
	}
	if setup, inSetup := state.SetupOf(zone); inSetup {
		isPlanned := func(path string) bool { return takesThePlaceOf(plan.Path, performance.Origin{Path: path}) }
		if takesThePlaceOf(plan.Path, setup.Origin) || slices.ContainsFunc(setup.Nested, isPlanned) {
			return SavePlan{}, fmt.Errorf("%s is the setup that this patch plays in; choose another name, or save the whole setup", stem(plan.Path))
		}
	}
	return plan, nil
}

// locate settles the path for a name. isTitled says that the player has given the sound a name of its own.
func (plan *SavePlan) locate(ownFile, name string, isTitled bool) (err error) {
	plan.Path = ownFile
	if ownFile == "" || name != strings.TrimSpace(stem(ownFile)) {
		if plan.Path, err = library.UserPath(name); err != nil {
			return err
		}
		if !isTitled {
			plan.name = stem(plan.Path)
		}
	}
	plan.Question = plan.question(ownFile)
	return nil
}

// originalText is the text that was typed for a zone, or else the one that it came from, or "" if that is gone or broken.
func originalText(zone Zone) string {
	if zone.typed != "" {
		return zone.typed
	}
	entry := entryOf(zone.Origin)
	if entry.Name == "" && entry.Path == "" {
		entry.Name = factoryNamesake(zone.Saved)
	}
	written, err := entry.Text()
	if err == nil {
		_, err = patch.Parse(entry.Path, []byte(written))
	}
	if err != nil {
		return ""
	}
	return written
}

// factoryNamesake finds the factory patch that a song's or a scene's patch is named after, or "".
func factoryNamesake(p *patch.Patch) string {
	for _, name := range patches.Names() {
		if factory, err := patches.Load(name); err == nil && factory.Name() == p.Name() {
			return name
		}
	}
	return ""
}

func (plan SavePlan) question(ownFile string) string {
	there, err := os.Stat(plan.Path)
	if err != nil {
		return ""
	}
	question := "Replace " + plan.Path + "?"
	if written, _ := (library.Entry{Path: plan.Path}).Text(); !strings.Contains(written, "#") {
		return question
	}
	if own, err := os.Stat(ownFile); err == nil && os.SameFile(own, there) && plan.original != "" {
		return question + " Its comments are kept."
	}
	return "The comments in this file will be lost. " + question
}

func (plan SavePlan) named(p *patch.Patch) (*patch.Patch, error) {
	if plan.name == "" {
		return p, nil
	}
	return withName(p, plan.name)
}

// Save writes a zone as it is heard, and has it follow that file from now on. It
// waits for the disk; an edit that is made meanwhile stays unsaved.
func (s *Session) Save(plan SavePlan) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	var before, written *patch.Patch
	err := s.command(plan.zone, func(d *draft) (err error) {
		s.commit(d)
		before = d.patch
		written, err = plan.named(d.heard)
		return err
	})
	if err != nil {
		return err
	}
	if err := library.Save(plan.Path, written, plan.original); err != nil {
		return err
	}
	// The file is safe even if another view has dropped the zone by now.
	_ = s.command(plan.zone, func(d *draft) error {
		s.takeSave(d, plan, before, written)
		return nil
	})
	s.followSave(plan.Path)
	return nil
}

// takeSave makes a zone, whose patch was before when the save began, agree with its file.
func (s *Session) takeSave(d *draft, plan SavePlan, before, written *patch.Patch) {
	zone := s.zoneOf(d)
	if zone.Setup != 0 {
		s.pointAtSavedPatch(zone, plan.Path)
	} else {
		s.pointEntryAt(zone, zone.Origin, plan.Path)
		zone.Origin = performance.Origin{Path: plan.Path}
		s.performance = s.performance.Replace(zone)
	}
	d.setSaved(written)
	next := written
	if !samePatch(zone.Patch, before) {
		next, _ = plan.named(zone.Patch) // a name that suited one version suits any
	}
	s.setPatch(d, next)
}

// followSave follows the session's own save of a sound. The caller holds the disk lock.
func (s *Session) followSave(path string) {
	s.files.forget(path)
	if inUserFolder(path) {
		s.renumber()
	}
}

// writeFile writes the text of a setup or a profile all at once.
func writeFile(path, contents string) error {
	if text.IsSpecial(path) {
		return fmt.Errorf("%s: %w; choose another name", path, text.ErrNotRegular)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Revise(path, []byte(contents))
}
