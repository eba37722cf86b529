package stagefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// toml spells the draft, with its keys in the schema's order.
func (d *draft) toml() []byte {
	out := d.head.appendKeys(nil)
	for _, t := range d.tables {
		if len(out) > 0 {
			out = append(out, '\n')
		}
		out = t.appendKeys(fmt.Appendf(out, "[%s]\n", d.path(t)))
	}
	return out
}

func (t *table) appendKeys(out []byte) []byte {
	for _, k := range t.keys {
		if v, given := t.values[k.Key]; given {
			out = fmt.Appendf(out, "%s = %v\n", k.Key, spelling(k.Key, v.Value))
		}
	}
	return out
}

// apply carries out settings in order, and checks the outcome.
func (d *draft) apply(settings []string) error {
	for _, setting := range settings {
		dotted, source, found := strings.Cut(strings.ToValidUTF8(setting, "\uFFFD"), "=")
		parts := strings.Split(strings.ToLower(strings.TrimSpace(dotted)), ".")
		source = strings.TrimSpace(source)
		switch {
		case !found || parts[0] == "":
			d.Fail(0, "%q is not a setting; write KEY=VALUE, as in %s.NAME.channel=2", syntax.Brief(setting), d.table)
		case source == "":
			d.remove(parts)
		default:
			d.set(parts, source)
		}
	}
	return d.finish()
}

func (d *draft) set(parts []string, source string) {
	if k := findKey(slices.Concat(d.keys, d.top), keyName(parts[len(parts)-1:])); k != nil && !strings.HasPrefix(source, "{") {
		source = k.AsTOML(source, k.read)
	}
	quoted := make([]string, len(parts))
	for i, part := range parts {
		quoted[i] = syntax.StringOf(part).String()
	}
	for st := range syntax.Statements(strings.Join(quoted, ".")+"="+strings.ReplaceAll(source, "\n", " "), d.examples) {
		st.Line = 0
		if st.Path == nil {
			d.Fail(0, "%v", st.Err)
		} else if t, k, _ := d.admit(st); k != nil {
			d.enter(t, k, st)
		}
	}
}

// remove takes out a key or a table. One that the draft does not have is no mistake.
func (d *draft) remove(parts []string) {
	t, rest := d.head, parts
	if parts[0] == d.table && len(parts) > 1 {
		t, rest = d.find(parts[1]), parts[2:]
	}
	switch {
	case t == nil:
	case len(rest) == 0:
		d.tables = slices.DeleteFunc(d.tables, func(other *table) bool { return other == t })
	case findKey(t.keys, keyName(rest)) == nil:
		d.Fail(0, "%s", d.explainUnknown(t, rest, false))
	default:
		delete(t.values, keyName(rest))
	}
}

// respeller returns what [syntax.Rewrite] needs to read a kind of file.
func respeller[T interface{ TOML() []byte }](parse func(string, []byte) (T, error)) func(string) (string, bool) {
	return func(source string) (string, bool) {
		file, err := parse("", []byte(source))
		return string(file.TOML()), err == nil
	}
}
