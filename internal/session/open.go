package session

import (
	"fmt"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

// maxUnsavedSounds keeps new sounds from filling the performance.
const maxUnsavedSounds = 256

// OpenPatch plays a patch as a new sound that has no file, as Choose would. It counts as
// edited, so it is kept while other sounds are tried, until it is saved.
func (s *Session) OpenPatch(p *patch.Patch) (engine.ZoneID, error) {
	named, err := withName(p, p.Name())
	if err != nil {
		return 0, err
	}
	// The saved version lacks only the name, so that no other key is marked as edited.
	nameless, err := p.With("name=")
	if err != nil {
		return 0, err
	}
	return s.openPatch(named, nameless)
}

func (s *Session) openPatch(p, saved *patch.Patch) (engine.ZoneID, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.editedSounds()) >= maxUnsavedSounds {
		return 0, fmt.Errorf("%d sounds have unsaved edits; save or delete some first", maxUnsavedSounds)
	}
	id, err := s.addOnTrial(performance.Sound{Zones: []performance.Zone{{Zone: engine.Zone{Patch: p}}}})
	if err != nil {
		return 0, err
	}
	s.drafts[id].saved = saved
	s.drafts[id].refresh(p)
	s.playZone(id)
	return id, nil
}

// withName takes the name letter for letter, even one that looks like a quoted value.
func withName(p *patch.Patch, name string) (*patch.Patch, error) { return p.With(nameSetting(name)) }

func nameSetting(name string) string { return "name=" + syntax.StringOf(name).String() }

// A Template is a patch to start from.
type Template string

// The templates.
const (
	PlainFM    Template = "fm"
	PlainOrgan Template = "organ"
)

var templates = map[Template]string{
	PlainFM: `name = "New sound"
level = 0.5
carrier.ratio = 1
modulator.ratio = 1
index.max = 2
amp = { attack = 0.005, release = 0.2 }`,
	PlainOrgan: `name = "New organ"
category = "organ"
level = 0.8
amp.release = 0.004
organ = { drawbars = "888000000", click = 0.3 }
rotary.speed = "slow"`,
}

// OpenTemplate plays a new sound. Until it is edited, it goes when another is chosen.
func (s *Session) OpenTemplate(template Template) error {
	written, ok := templates[template]
	if !ok {
		return fmt.Errorf("there is no template %q", template)
	}
	p, err := patch.Parse("", []byte(written))
	if err == nil {
		_, err = s.openPatch(p, p)
	}
	return err
}
