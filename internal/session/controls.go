package session

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

// SetControl gives a control of a zone's patch a source and a target. It adds a control for the name "".
// A new target gets the range that a learned knob would.
func (s *Session) SetControl(id engine.ZoneID, name, source, target string) error {
	return s.restructure(id, func(p *patch.Patch) ([]string, error) {
		source, err := normalSource(p, source)
		if err != nil {
			return nil, err
		}
		if name == "" {
			name = source
			if p.Has("control." + name) {
				name = unusedName(p, "control", source+"_", 2)
			}
		} else if err := checkControl(p, name); err != nil {
			return nil, err
		}
		control, f := "control."+name, FieldOf(strings.ToLower(target))
		if !f.Smoothed {
			return nil, fmt.Errorf("%q is not a key that a control can move", syntax.Brief(target))
		}
		settings := []string{control + ".source=" + source}
		if p.Text(control+".target") != f.Key {
			settings = append(settings, f.targetSettings(p, control)...)
		}
		return settings, nil
	})
}

// targetSettings make the field the target of a control, and add its table if the patch lacks that.
func (f Field) targetSettings(p *patch.Patch, control string) (settings []string) {
	if f.Dormant(p) || f.ofAbsentManual(p) {
		settings = append(settings, f.Key+"="+cmp.Or(f.Text(p), formatNumber(f.Start())))
	}
	low, high := f.KnobRange(f.Number(p))
	return append(settings, control+".target="+f.Key, rangeSetting(control, low, high))
}

func rangeSetting(control string, from, to float64) string {
	return fmt.Sprintf("%s.range=[%s, %s]", control, formatNumber(from), formatNumber(to))
}

// RemoveControl takes a control out of a zone's patch. Its target stays where it is heard.
func (s *Session) RemoveControl(id engine.ZoneID, name string) error {
	return s.restructure(id, func(p *patch.Patch) ([]string, error) {
		return []string{"control." + name + "="}, checkControl(p, name)
	})
}

func checkControl(p *patch.Patch, name string) error {
	if !slices.Contains(p.Controls(), name) {
		return fmt.Errorf("the patch has no control named %q", syntax.Brief(name))
	}
	return nil
}
