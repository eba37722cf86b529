package patch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

func readSource(_ *param.Param, v syntax.Value) (syntax.Value, error) {
	return param.ReadSource(v, "velocity", "key", "random")
}

// readTarget leaves the meaning of the key to resolveControl, which knows the layers.
func readTarget(p *param.Param, v syntax.Value) (syntax.Value, error) {
	v.Text = strings.ToLower(v.Text)
	return p.Read(v)
}

// resolveControl checks a control against the rest of the patch, and returns
// it with its range in numbers.
func (d *draft) resolveControl(s *section) *section {
	if s.given("source") == nil {
		d.Fail(s.line, `%s has no source; add one, such as source = "wheel"`, s.at)
	}
	target := s.given("target")
	if target == nil {
		d.Fail(s.line, `%s has no target; add one, such as target = "index.max"`, s.at)
	}
	if target == nil || target.faulty {
		return s
	}
	p, err := d.targetParam(locate(target.toml.Text))
	if err == nil {
		err = checkSourceReaches(s.given("source"), p)
	}
	if err != nil {
		d.Fail(target.line, "%s is %s; %v", s.path("target"), syntax.Brief(target.toml.String()), err)
		return s
	}
	whole, ends := s.clone(), s.given("range")
	switch {
	case ends == nil:
		whole.implied = new(listValue(p.Min, p.Max))
	case !ends.faulty:
		resolved := *ends
		if resolved.numbers, err = p.declared.Positions(ends.toml.Items); err != nil {
			d.Fail(ends.line, "%s is %s; for %s, %v", s.path("range"), syntax.Brief(ends.toml.String()), p.Key, err)
		}
		whole.put("range", resolved)
	}
	return whole
}

func (d *draft) targetParam(at address) (*Param, error) {
	id, ok := at.param()
	if !ok {
		if _, patchWide := (address{key: at.key}).param(); patchWide || at.isTable() {
			return nil, errors.New(explainUnknown(at, false))
		}
		live := slices.DeleteFunc(keysFor(at.owner), func(key string) bool { return !params[ids[key]].Smoothed })
		return nil, fmt.Errorf(`it must be a key such as "index.max"%s`, param.DidYouMean(at.key, live))
	}
	p := &params[id]
	table, _ := split(at.key)
	switch {
	case !p.Smoothed:
		return nil, errors.New("that key cannot change while a note sounds; choose one that the reference marks as live")
	case d.find(at) == nil:
		return nil, fmt.Errorf("the patch has no such layer%s", param.DidYouMean(at.name, names(d.sections, layer)))
	case !p.PerLayer && !d.top().hasTable(table):
		return nil, fmt.Errorf("the patch has no [%s] table; add one", table)
	case table == filterTable && !d.hasFilter(at):
		return nil, errors.New("there is no [filter] table for it; add one")
	}
	return p, d.top().checkHasManual(at.key)
}

// hasFilter reports whether a key of the filter at an address would reach one.
func (d *draft) hasFilter(at address) bool {
	return slices.ContainsFunc(d.sections, func(s *section) bool {
		return s.hasTable(filterTable) && (at.owner == topLevel || s == d.top() || s == d.find(at))
	})
}

// checkSourceReaches refuses a source that belongs to each note for a key that all notes share, such as an effect's.
func checkSourceReaches(source *value, target *Param) error {
	_, inEffects := effect.KnobFor(target.Key)
	if (inEffects || target.Key == "organ.drawbar_manual") && source != nil && (source.toml.Text == "key" || source.toml.Text == "random") {
		return fmt.Errorf("all notes share that key, so the source %v cannot move it", source.toml)
	}
	return nil
}

// isControlled reports whether a control moves one key of a layer or of the
// only pair. A top-level target does not reach a layer that overrides it.
func (d *draft) isControlled(pair *section, key string) bool {
	overridden := pair.given(key) != d.top().given(key)
	return slices.ContainsFunc(d.sections, func(s *section) bool {
		target := s.given("target")
		return target != nil && (target.toml.Text == pair.path(key) || target.toml.Text == key && !overridden)
	})
}
