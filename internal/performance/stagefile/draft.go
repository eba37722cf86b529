package stagefile

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// A draft is a file of any kind as keys and values, and its mistakes so far.
type draft struct {
	*schema
	syntax.Mistakes
	head   *table // the keys before the first table
	tables []*table
}

// A table holds the keys of the top level, or of one zone, entry or control.
type table struct {
	name   string
	line   int
	keys   []key
	values map[string]value
	// misnamed are the keys that unknown ones were probably meant for. They are not reported as missing too.
	misnamed []string
}

type value struct {
	syntax.Value
	at     Position
	faulty bool // already reported, so checks that need it keep quiet
}

func newDraft(s *schema, file string) *draft {
	return &draft{schema: s, Mistakes: syntax.Mistakes{File: file, Noun: s.noun}, head: newTable("", s.top)}
}

func newTable(name string, keys []key) *table {
	return &table{name: name, keys: keys, values: map[string]value{}}
}

// find returns the table of a name in any letter case, or nil.
func (d *draft) find(name string) *table {
	if i := slices.IndexFunc(d.tables, func(t *table) bool { return strings.EqualFold(t.name, name) }); i >= 0 {
		return d.tables[i]
	}
	return nil
}

// open is find that starts a missing table. It returns nil, having reported why, if it cannot.
func (d *draft) open(name string, line int) *table {
	if t := d.find(name); t != nil {
		return t
	}
	if err := d.checkName(name); err != nil {
		d.FailOnce(line, "%v", err)
		return nil
	}
	if len(d.tables) == d.most {
		d.Fail(line, "there are more %s than the limit of %d; remove some, or start another %s", d.plural, d.most, d.noun)
		d.Abandoned = true
		return nil
	}
	if !d.titled {
		name = strings.ToLower(name)
	}
	t := newTable(name, d.keys)
	t.line = line
	d.tables = append(d.tables, t)
	return t
}

func (s *schema) checkName(name string) error {
	allowed, odd := "letters, digits, spaces, - and _", func(r rune) bool { return r != ' ' && !syntax.IsWordRune(r) }
	if s.titled {
		allowed, odd = "letters on one line", func(r rune) bool { return r == '\n' }
	}
	if strings.TrimSpace(name) == "" || strings.ContainsFunc(name, odd) || !utf8.ValidString(name) || utf8.RuneCountInString(name) > syntax.MaxNameLetters {
		return fmt.Errorf("%q cannot be the %s's name; use 1 to %d %s", syntax.Brief(name), s.table, syntax.MaxNameLetters, allowed)
	}
	return nil
}

// path returns the dotted name of a table, or of a key in it.
func (d *draft) path(t *table, key ...string) string {
	if t == d.head {
		return strings.Join(key, ".")
	}
	return strings.Join(append([]string{d.table, syntax.FormatKey(t.name)}, key...), ".")
}

// finish checks the tables as wholes, and returns every mistake.
func (d *draft) finish() error {
	if d.needsTable && len(d.tables) == 0 && !d.Failed() {
		first := d.keys[0]
		d.Fail(d.head.line, "the %s has no %s; add one, such as [%s.first] with %s = %s", d.noun, d.plural, d.table, first.Key, first.example)
	}
	for _, t := range d.tables {
		for _, k := range t.keys {
			if _, given := t.values[k.Key]; k.example != "" && !given && !slices.Contains(t.misnamed, k.Key) {
				d.Fail(t.line, "%s has no %s; add one, such as %[2]s = %s", d.path(t), k.Key, k.example)
			}
		}
		if d.check != nil {
			d.check(d, t)
		}
	}
	return d.Err()
}

// get returns the given value or else the default.
func (t *table) get(name string) value {
	if v, given := t.values[name]; given {
		return v
	}
	return value{Value: findKey(t.keys, name).initial}
}

func (t *table) text(name string) string    { return t.get(name).Text }
func (t *table) number(name string) float64 { return t.get(name).Number }
func (t *table) integer(name string) int    { return int(t.number(name)) }
func (t *table) isOn(name string) bool      { return t.number(name) != 0 }

func (t *table) span(name string) [2]int {
	ends := t.get(name).Items
	return [2]int{int(ends[0].Number), int(ends[1].Number)}
}

func (t *table) reference(name string) Reference {
	return Reference{Name: t.text(name), At: t.get(name).at}
}

// put gives a key a value, unless that is its default or an empty text.
func (t *table) put(name string, v syntax.Value) { t.putAt(name, v, Position{}) }

func (t *table) putAt(name string, v syntax.Value, at Position) {
	isEmpty := v.Kind == syntax.String && v.Text == ""
	if !isEmpty && v.String() != findKey(t.keys, name).initial.String() {
		t.values[name] = value{Value: v, at: at}
	}
}

func switchValue(on bool) syntax.Value {
	if on {
		return syntax.Value{Kind: syntax.Bool, Number: 1}
	}
	return syntax.Value{Kind: syntax.Bool}
}

func listValue[T any](items []T, valueOf func(T) syntax.Value) syntax.Value {
	list := syntax.Value{Kind: syntax.List}
	for _, item := range items {
		list.Items = append(list.Items, valueOf(item))
	}
	return list
}

func integerValue(n int) syntax.Value { return syntax.NumberOf(float64(n)) }
