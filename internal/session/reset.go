package session

import (
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// Reset returns a key of a zone to its saved value or, if it has that, to its default. A layer's default is to inherit.
func (s *Session) Reset(id engine.ZoneID, key string) error {
	return s.command(id, func(d *draft) error {
		s.commit(d)
		f := FieldOf(strings.ToLower(key))
		settings := []string{f.defaultSetting(d.heard)}
		if f.isIn(d.saved) && f.Differs(d.heard, d.saved) {
			settings = f.settingsAsIn(d.saved, d.heard)
		}
		if after, err := d.patch.With(settings...); err == nil && f.leavesIdleTable(after, d.saved) {
			settings = append(settings, f.Table()+"=")
		}
		return s.edit(d, gesture{}, settings...)
	})
}

// leavesIdleTable reports whether the field's table is empty, does nothing, and is all that would mark it as edited.
func (f Field) leavesIdleTable(p, saved *patch.Patch) bool {
	table := f.Table()
	isInside := func(st statement) bool { return strings.HasPrefix(st.key, table+".") }
	if !f.PerLayer || tableOf(f.Param.Key) == "" || slices.ContainsFunc(statementsOf(p), isInside) ||
		slices.Contains(statementsOf(saved), statement{table, emptyTable}) {
		return false
	}
	without, err := p.With(table + "=")
	return err == nil && f.Dormant(without) == f.Dormant(p)
}

// isIn reports whether a patch has the field's layer or control.
func (f Field) isIn(p *patch.Patch) bool {
	if f.Key == f.Param.Key {
		return true
	}
	parts := strings.Split(f.Key, ".")
	return p.Has(parts[0] + "." + parts[1])
}

// isWritten reports whether a patch gives the field itself, and does not just inherit it.
func (f Field) isWritten(p *patch.Patch) bool { return p.Has(f.Key) && !f.Inherited(p) }

// settingsAsIn returns the settings that give the field of one patch the value that it has in the saved one.
func (f Field) settingsAsIn(saved, p *patch.Patch) []string {
	if isSwitch := f.Param.Key == "filter.type" || strings.HasSuffix(f.Key, ".on"); isSwitch && f.Dormant(saved) {
		if without, err := p.With(f.Table() + "="); err == nil && f.Dormant(without) {
			return []string{f.Table() + "="}
		}
	}
	if f.Displaced(saved) {
		f = FieldOf(f.beside(f.Rival()))
	}
	if !f.isWritten(saved) {
		if without, err := p.With(f.Key + "="); err == nil && !f.Differs(without, saved) {
			return []string{f.Key + "="}
		}
	}
	return []string{f.Key + "=" + f.Text(saved)}
}

func (f Field) defaultSetting(p *patch.Patch) string {
	isDrawbar := f.Table() == "organ" && f.Default == "" && f.Kind == patch.KindNumber
	if isDrawbar && !f.Unset(p) { // removing it would leave its digit
		return f.Key + "=" + formatNumber(f.Number(&patch.Patch{}))
	}
	return f.Key + "="
}

// Forget takes a key of a zone away from the controls that move it, in its patch and in the
// profile. If the profile has one, it saves that, and so waits for the disk.
func (s *Session) Forget(id engine.ZoneID, key string) error {
	var inProfile []string
	err := s.command(id, func(d *draft) error {
		f := FieldOf(strings.ToLower(key))
		inProfile = slices.DeleteFunc(f.targets(d.heard), func(target string) bool {
			return !slices.ContainsFunc(s.performance.Profile.File.Controls, func(c stagefile.Control) bool { return c.Target == target })
		})
		controls := f.movers(d.heard)
		if len(controls)+len(inProfile) == 0 {
			return errors.New("no controller moves " + f.Key)
		}
		return s.edit(d, gesture{}, removals(controls)...)
	})
	for _, target := range inProfile {
		if err == nil {
			err = s.ForgetInProfile(target)
		}
	}
	return err
}
