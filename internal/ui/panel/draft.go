package panel

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/patch"
)

const (
	// maxVersions bounds a draft's undo steps, and the versions it is known by.
	maxVersions = 500
	// Steps of one key within gestureTime of each other are undone together.
	gestureTime = 600 * time.Millisecond

	// The panel follows the patch that plays, except for a while after a choice
	// that the status has yet to show. In an ensemble, where that patch changes
	// with every note, it also stays after a key is pressed and after each change.
	settleTime  = 500 * time.Millisecond
	handsOnTime = 15 * time.Second
	glanceTime  = 3 * time.Second
)

// A draft is one patch through all its edits. It is kept when another plays.
type draft struct {
	patch    *patch.Patch
	saved    *patch.Patch // as it was loaded or last saved
	edited   bool         // patch differs from saved
	path     string       // its file; "" for a factory patch
	undo     []*patch.Patch
	versions []*patch.Patch // the latest that it has been, since the session's reports lag

	gesture   string // the key that is being stepped
	gestureAt time.Time
}

func (d *draft) become(p *patch.Patch) {
	d.patch, d.versions = p, remember(d.versions, p)
	d.edited = !bytes.Equal(p.TOML(), d.saved.TOML())
}

func remember(past []*patch.Patch, p *patch.Patch) []*patch.Patch {
	return append(past[max(len(past)-maxVersions+1, 0):], p)
}

// draftOf returns the draft that p is a version of, which may be a new one.
func (m *model) draftOf(p *patch.Patch) *draft {
	for _, d := range m.drafts {
		if slices.Contains(d.versions, p) {
			return d
		}
	}
	d := &draft{patch: p, saved: p, versions: []*patch.Patch{p}}
	m.drafts = append(m.drafts, d)
	return d
}

func (m *model) show(d *draft) {
	if old := m.draft; old != d {
		if old != nil && old.edited {
			m.say("Your edits to %s are kept until you quit; it is marked * among the patches.", old.patch.Name())
		}
		m.draft, m.editor = d, editor{}
	}
	m.editor.arrange(d)
}

// choose plays a draft.
func (m *model) choose(d *draft) {
	p := d.patch
	m.later(func() { m.Session.SetPatch(p) })
	m.show(d)
	m.stay(settleTime)
	if part := m.Parts[m.keyboard.channel]; part != nil {
		m.report(fmt.Sprintf("The letters play channel %d, which keeps its part, %s.", m.keyboard.channel, part.Name()))
	}
}

func (m *model) stay(length time.Duration) {
	if until := m.clock().Add(length); until.After(m.stayUntil) {
		m.stayUntil = until
	}
}

// follow shows the patch that a program change, or another part, has brought in.
func (m *model) follow() {
	if m.status.Patch == m.heard || m.dialog != nil || m.clock().Before(m.stayUntil) {
		return
	}
	m.heard = m.status.Patch
	if d := m.draftOf(m.heard); d != m.draft {
		m.show(d)
		if m.ensemble() {
			m.stay(glanceTime)
		}
	}
}

var errSaving = errors.New("the patch is still being saved")

// edit applies settings to the draft shown. Edits of one gesture, unless that is "", are one step of undo.
func (m *model) edit(gesture string, settings ...string) error {
	if m.saving {
		return errSaving
	}
	d := m.draft
	edited, err := d.patch.With(settings...)
	if err != nil || bytes.Equal(edited.TOML(), d.patch.TOML()) {
		return err
	}
	if gesture == "" || gesture != d.gesture || m.clock().Sub(d.gestureAt) > gestureTime {
		d.undo = remember(d.undo, d.patch)
	}
	d.gesture, d.gestureAt = gesture, m.clock()
	m.replace(d, edited)
	return nil
}

func (m *model) replace(d *draft, next *patch.Patch) {
	old := d.patch
	m.later(func() { m.Session.Edit(old, next) })
	d.become(next)
	m.show(m.draft)
}

func (m *model) undo() {
	d := m.draft
	if len(d.undo) == 0 || m.saving {
		m.say("Nothing to undo.")
		return
	}
	last := len(d.undo) - 1
	m.replace(d, d.undo[last])
	d.undo, d.gesture = d.undo[:last], ""
	m.say("Undone.")
}

// takeReload puts what a saved file has replaced one undo away.
func (m *model) takeReload(r reload) {
	d := m.draftOf(r.old)
	if d.edited {
		m.report("The file replaced your edits to " + d.patch.Name() + "; ctrl+z brings them back.")
	}
	d.undo, d.gesture, d.saved = remember(d.undo, d.patch), "", r.fresh
	d.become(r.fresh)
	m.show(m.draft)
}

func (m *model) unsaved() []*draft {
	return slices.DeleteFunc(slices.Clone(m.drafts), func(d *draft) bool { return !d.edited })
}

func (m *model) unsavedNames() (names []string) {
	for _, d := range m.unsaved() {
		names = append(names, d.patch.Name())
	}
	return names
}
