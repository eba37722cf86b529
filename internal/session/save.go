package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// A SavePlan says where a zone will be saved.
type SavePlan struct {
	Path string
	// Question, unless it is "", asks the player whether to replace the file that is there.
	Question string

	zone     engine.ZoneID
	name     string // what the patch is to be called, or "" to leave its name
	original string // the text whose comments and layout are kept
}

// SuggestedName is a name to save the zone as: its file's, or one that needs no quotes in a shell.
func (z Zone) SuggestedName() string {
	if z.Origin.Path != "" {
		return stem(z.Origin.Path)
	}
	words := strings.FieldsFunc(strings.ToLower(z.Patch.Name()), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	return "my-" + strings.Join(words, "-")
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// PlanSave sends a zone to its own file under its own name, and otherwise to the
// user's folder. It writes nothing, but waits for the disk.
func (s *Session) PlanSave(id engine.ZoneID, name string) (SavePlan, error) {
	zone, ok := s.State().Zone(id)
	if !ok {
		return SavePlan{}, ErrNoZone
	}
	ownFile := zone.Origin.Path
	plan := SavePlan{Path: ownFile, zone: id, original: originalText(zone)}
	if ownFile == "" || name != strings.TrimSpace(stem(ownFile)) {
		path, err := library.UserPath(name)
		if err != nil {
			return SavePlan{}, err
		}
		plan.Path = path
		if zone.Patch.Name() == zone.Saved.Name() { // the player has not named it
			plan.name = stem(path)
		}
	}
	plan.Question = plan.question(ownFile)
	return plan, nil
}

// originalText is the text that a zone came from, or "" if that is gone or broken.
func originalText(zone Zone) string {
	entry := library.Entry{Name: zone.Origin.Factory, Path: zone.Origin.Path}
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
	return p.With("name=" + plan.name)
}

// Save writes a zone as it is heard, and has it follow that file from now on. It
// waits for the disk; an edit that is made meanwhile stays unsaved.
func (s *Session) Save(plan SavePlan) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	var before, written *patch.Patch
	err := s.command(plan.zone, func(d *draft) (err error) {
		s.commit(d)
		before = s.zoneOf(d).Patch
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
	return nil
}

// takeSave makes a zone, whose patch was before when the save began, agree with its file.
func (s *Session) takeSave(d *draft, plan SavePlan, before, written *patch.Patch) {
	s.returnProgramToFactory(d)
	zone := s.zoneOf(d)
	zone.Origin = performance.Origin{Path: plan.Path}
	s.performance = s.performance.Replace(zone)
	d.saved = written
	d.file = watch(plan.Path)
	d.stepKey = ""
	next := written
	if !samePatch(zone.Patch, before) {
		next, _ = plan.named(zone.Patch) // a name that suited one version suits any
	}
	s.setPatch(d, next)
}

// returnProgramToFactory is for a chosen factory patch that becomes the player's own.
// It plays on, and its program number goes to a new zone with the factory's version.
func (s *Session) returnProgramToFactory(d *draft) {
	own := s.zoneOf(d)
	if !own.Home || own.Origin.Factory == "" || len(own.Programs) == 0 {
		return
	}
	factory := performance.Zone{Zone: engine.Zone{Patch: d.saved, Programs: own.Programs}, Origin: own.Origin}
	own.Programs = nil
	s.performance, factory.ID = s.performance.Replace(own).Add(factory)
	s.drafts[factory.ID] = newDraft(factory)
	// A channel that came to the patch by its number must not follow that to the factory's.
	playsAnother := func(id engine.ZoneID) bool {
		zone, _ := s.performance.Zone(id)
		return id != own.ID && !isPart(zone)
	}
	if playing := s.host.Status().Zones; !slices.ContainsFunc(playing[:], playsAnother) {
		s.toHost.add(s.host.ForgetPrograms)
	}
	s.updateHost()
}
