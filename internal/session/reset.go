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
		if f.isIn(d.saved) && f.Differs(d.heard, d.saved) {
			return s.edit(d, gesture{}, f.settingsAsIn(d.saved, d.heard)...)
		}
		return s.edit(d, gesture{}, f.defaultSetting(d.heard))
	})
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
	if isDrawbar := f.Table() == "organ" && f.Default == "" && f.Kind == patch.KindNumber; isDrawbar && !f.Unset(p) {
		plain, _ := p.With("organ.drawbars=", f.Key+"=") // which has the default digits
		if strings.HasPrefix(f.Key, "organ.bar") && plain != nil {
			return f.Key + "=" + f.Text(plain)
		}
		return f.Key + "=0"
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
		var removals []string
		for _, table := range f.movers(d.heard) {
			removals = append(removals, table+"=")
		}
		if len(removals)+len(inProfile) == 0 {
			return errors.New("no controller moves " + f.Key)
		}
		return s.edit(d, gesture{}, removals...)
	})
	for _, target := range inProfile {
		if err == nil {
			err = s.ForgetInProfile(target)
		}
	}
	return err
}
