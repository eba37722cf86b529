package patch

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// With returns a copy of the patch with settings applied in order, and checked
// together at the end.
//
// A setting is "KEY=VALUE", with the value as in TOML except that a text needs
// no quotes and a switch may also be on, off, 1 or 0. It creates the key's
// table, layer or control where that is missing, and displaces rival keys as a
// layer does. "KEY=" removes a key or a whole table.
//
// Setting organ.drawbars drops organ.bar1 to organ.bar9, and setting one of
// those to a whole number rewrites its digit of organ.drawbars. The same holds for
// organ.lower and organ.pedals.
func (p *Patch) With(settings ...string) (*Patch, error) {
	d := newDraft(p.file)
	for _, s := range p.sections() {
		d.sections = append(d.sections, s.clone())
	}
	e := editor{draft: d, original: p}
	for _, setting := range settings {
		e.apply(strings.ToValidUTF8(setting, "\uFFFD"))
	}
	d.keepLayersOf(p)
	return d.finish()
}

// keepLayersOf shares the layers that the settings have left alone, which in a drum kit are nearly all.
func (d *draft) keepLayersOf(original *Patch) {
	d.checked = map[*section]*section{}
	sameTop := d.top().saysTheSame(original.sections()[0])
	for i, s := range d.sections[:min(len(d.sections), len(original.written))] {
		if kept := original.written[i]; s.at.owner == layer && s.saysTheSame(kept) {
			d.sections[i] = kept
			if sameTop {
				d.checked[kept] = original.whole[kept.at]
			}
		}
	}
}

// An editor applies settings to a draft of the original.
type editor struct {
	*draft
	original *Patch
}

func (e editor) apply(setting string) {
	key, source, found := strings.Cut(setting, "=")
	key, source = strings.TrimSpace(key), strings.TrimSpace(source)
	if !found || key == "" {
		e.Fail(0, "%q is not a setting; write KEY=VALUE, as in index.max=3", syntax.Brief(setting))
		return
	}
	at := locate(key)
	if source == "" {
		e.remove(at)
		return
	}
	if id, ok := at.param(); ok {
		source = params[id].asTOML(source)
	} else if !at.isTable() {
		e.Fail(0, "%s", explainUnknown(at, false))
		return
	}
	parts := strings.Split(key, ".")
	for i := range parts {
		parts[i] = syntax.StringOf(parts[i]).String()
	}
	for st := range syntax.Statements(strings.Join(parts, ".")+"="+strings.ReplaceAll(source, "\n", " "), examples) {
		st.Line = 0
		if st.Path == nil {
			e.Fail(0, "%v", st.Err)
		} else if at, ok := e.admit(st); ok {
			e.set(at, st)
		}
		if e.Abandoned {
			break
		}
	}
}

func (e editor) set(at address, st syntax.Statement) {
	e.enter(at, st)
	s := e.find(at)
	if st.Table || s == nil {
		return
	}
	e.displaceOlder(s, at.key)
	if !e.Failed() {
		s.reconcileDrawbars(at.key)
	}
}

// displaceOlder is displace, except that a hold or loop set in this same call
// is meant for the new points, whichever came first.
func (e editor) displaceOlder(s *section, key string) {
	table, word := split(key)
	if word != "points" {
		s.displace(key)
		return
	}
	before := s.clone()
	s.displace(key)
	for _, mark := range []string{table + ".hold", table + ".loop"} {
		if v := before.given(mark); v != nil && v != e.was(address{s.at.owner, s.at.name, mark}) {
			s.put(mark, *v)
		}
	}
}

// was returns what the original has written at an address, or nil.
func (e editor) was(at address) *value {
	if s := find(e.original.written, at); s != nil {
		return s.given(at.key)
	}
	return nil
}

func (e editor) remove(at address) {
	_, isKey := at.param()
	s := e.find(at)
	switch {
	case !isKey && !at.isTable():
		e.Fail(0, "%s", explainUnknown(at, false))
	case at.key == "":
		e.sections = slices.DeleteFunc(e.sections, func(s *section) bool {
			return s.at == at || at.name == "" && s.at.owner == at.owner
		})
	case s == nil:
	case isKey:
		s.drop(at.key)
	default:
		delete(s.tables, at.key)
		for _, word := range wordsIn(at.owner, at.key) {
			s.drop(join(at.key, word))
		}
	}
}
