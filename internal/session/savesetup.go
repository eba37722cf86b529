package session

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// SuggestedName is a name to save the setup as: its file's, or one that needs no quotes in a shell.
func (setup Setup) SuggestedName() string { return suggestedName(setup.Origin, setupName(setup.Setup)) }

// PlanSaveSetup is PlanSave for a whole setup. It writes nothing, but waits for the disk.
func (s *Session) PlanSaveSetup(id performance.SetupID, name string) (SavePlan, error) {
	setup, ok := s.published.Load().Setup(id)
	if !ok {
		return SavePlan{}, ErrNoSetup
	}
	plan := SavePlan{setup: id}
	if _, written, err := readSetup(entryOf(setup.Origin)); err == nil {
		plan.original = written
	}
	if err := plan.locate(setup.Origin.Path, name, setup.File.Name != setup.Saved.Name); err != nil {
		return SavePlan{}, err
	}
	if includes(setup.File, setup.Origin.Path, plan.Path) {
		return SavePlan{}, fmt.Errorf("the setup plays %s, so under that name it would include itself; choose another name", stem(plan.Path))
	}
	return plan, nil
}

func entryOf(origin performance.Origin) library.Entry {
	return library.Entry{Name: origin.Factory, Path: origin.Path}
}

func readSetup(entry library.Entry) (file stagefile.Setup, written string, err error) {
	if written, err = entry.Text(); err == nil {
		file, err = stagefile.ParseSetup(entry.File(), []byte(written))
	}
	return file, written, err
}

// includes reports whether a setup, which lies at from, would have a file among its sounds once that is written.
func includes(file stagefile.Setup, from, path string) bool {
	var finder library.Finder
	seen := map[library.Entry]bool{}
	var visit func(stagefile.Setup, string) bool
	visit = func(file stagefile.Setup, from string) bool {
		return slices.ContainsFunc(file.Zones, func(z stagefile.Zone) bool {
			entry, err := finder.FindFrom(from, z.Patch.Name)
			if err != nil || seen[entry] {
				return false
			}
			seen[entry] = true
			if takesThePlaceOf(path, performance.OriginOf(entry)) {
				return true
			}
			inner, _, err := readSetup(entry)
			return err == nil && visit(inner, entry.Path)
		})
	}
	return visit(file, from)
}

// takesThePlaceOf reports whether a file is a sound's own, or is the player's and has the name of that sound of the factory's.
func takesThePlaceOf(path string, origin performance.Origin) bool {
	if origin.Path != "" {
		return samePath(origin.Path, path) || overwrite.Same(origin.Path, path)
	}
	return inUserFolder(path) && strings.EqualFold(origin.Factory, stem(path))
}

// SaveSetup writes a setup as it is heard, and has it follow that file from now on. The edits of its zones become
// their set, so no patch's file changes. It waits for the disk; an edit of a zone that is made meanwhile stays unsaved.
func (s *Session) SaveSetup(plan SavePlan) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	if err := s.commitFaders(plan.setup); err != nil {
		return err
	}
	var setup performance.Setup
	var zones []performance.Zone
	heard := map[engine.ZoneID]*patch.Patch{} // of the zones that differ from what was saved
	err := s.setupCommand(plan.setup, func(present performance.Setup, _ *setupDraft) error {
		s.commit(s.draftsOf(s.performance.ZonesOf(present.ID))...)
		setup, zones = present, s.performance.ZonesOf(present.ID)
		for _, d := range s.draftsOf(zones) {
			if !samePatch(d.heard, d.saved) {
				heard[d.id] = d.heard
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	sound, err := plan.soundToSave(setup, zones, heard)
	if err != nil {
		return err
	}
	if err := writeFile(plan.Path, sound.Setup.Rewrite(plan.original)); err != nil {
		return err
	}
	// The file is safe even if another view has dropped the setup by now.
	_ = s.setupCommand(plan.setup, func(setup performance.Setup, d *setupDraft) error {
		s.takeSetupSave(setup, d, zones, sound)
		return nil
	})
	s.followSave(plan.Path)
	return nil
}

// soundToSave returns a setup as it will be read from the plan's file. Its zones correspond to those given.
func (plan SavePlan) soundToSave(setup performance.Setup, zones []performance.Zone, heard map[engine.ZoneID]*patch.Patch) (performance.Sound, error) {
	changed := givenSettings(setup, zones)
	for _, zone := range zones {
		if heard[zone.ID] == nil {
			continue
		}
		plain, err := entryOf(zone.Origin).Load()
		if err != nil {
			return performance.Sound{}, err
		}
		settings, err := settingsBetween(plain, heard[zone.ID])
		if err != nil {
			return performance.Sound{}, err
		}
		changed[zone.Name] = withSettings(zone.Origin, settings)
	}
	file, zones := writtenOut(setup, zones, changed)
	file.Name = cmp.Or(plan.name, file.Name)
	file, err := stagefile.ParseSetup(plan.Path, []byte(movedTo(file, setup.Origin.Path, plan.Path).Rewrite(plan.original)))
	if err != nil {
		return performance.Sound{}, err
	}
	sound, err := performance.ResolveSetup(file, performance.Origin{Path: plan.Path})
	if err == nil && !slices.EqualFunc(sound.Zones, zones, func(a, b performance.Zone) bool { return a.Name == b.Name }) {
		err = errors.New("one of the setup's files has just changed; save it again")
	}
	return sound, err
}

// takeSetupSave makes a setup, whose zones were before when the save began, agree with its file.
func (s *Session) takeSetupSave(setup performance.Setup, d *setupDraft, before []performance.Zone, sound performance.Sound) {
	zones := s.performance.ZonesOf(setup.ID)
	s.pointEntryAt(zones[0], setup.Origin, sound.Origin.Path)
	patches := map[*draft]*patch.Patch{}
	for i, saved := range sound.Zones {
		zone, d := &zones[i], s.drafts[zones[i].ID]
		zone.Name, zone.Origin = saved.Name, saved.Origin
		if d.typed != "" {
			s.Notify(fmt.Sprintf("A setup holds only the values of its zones, so the comments and layout that you typed for %s are not saved.", zone.Name))
		}
		d.setSaved(saved.Patch)
		patches[d] = zone.Patch
		if samePatch(zone.Patch, before[i].Patch) {
			patches[d] = saved.Patch
		}
	}
	if !samePath(filepath.Dir(setup.Origin.Path), filepath.Dir(sound.Origin.Path)) {
		d.history.rewrite(func(file stagefile.Setup) stagefile.Setup { return withWholePaths(file, setup.Origin.Path) })
	}
	setup.File, setup.Origin, setup.Nested = sound.Setup, sound.Origin, sound.Nested
	s.performance = withSetup(withZones(s.performance, zones...), setup)
	d.saved = setup.File
	d.history.endGestures()
	d.refresh(setup.File)
	s.setPatches(patches)
	s.updateHost()
}

// pointAtSavedPatch has a zone of a setup play a patch's file as it is, with no set. That is an edit of the setup.
func (s *Session) pointAtSavedPatch(zone performance.Zone, path string) {
	setup, _ := s.performance.Setup(zone.Setup)
	zones, d := s.performance.ZonesOf(setup.ID), s.setups[setup.ID]
	if zone.Origin.Equal(performance.Origin{Path: path}) {
		return
	}
	changed := givenSettings(setup, zones)
	changed[zone.Name] = performance.Origin{Path: path}
	d.remember(setup.File)
	setup.File, zones = writtenOut(setup, zones, changed)
	setup.Origin.Settings = nil
	s.performance = withSetup(withZones(s.performance, zones...), setup)
	d.refresh(setup.File)
}
