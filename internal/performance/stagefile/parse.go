package stagefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// Errorf returns an error that starts "file:line: ", and is safe to print on a terminal.
// It takes %w as [fmt.Errorf] does.
func (p Position) Errorf(format string, args ...any) error {
	return placedError{p, fmt.Errorf(format, args...)}
}

type placedError struct {
	at  Position
	err error
}

func (e placedError) Error() string { return syntax.Placed(e.at.File, e.at.Line, e.err.Error()) }
func (e placedError) Unwrap() error { return e.err }

// parse reads TOML in UTF-8, UTF-16 or Latin-1. The error lists every mistake, one a line.
func (s *schema) parse(file string, contents []byte) (*draft, error) {
	if len(contents) > MaxFileBytes {
		return nil, Position{File: file}.Errorf("%w", text.TooLarge(MaxFileBytes))
	}
	r := parser{draft: newDraft(s, file), headers: map[string]int{}}
	r.head.line = 1
	for st := range syntax.Statements(text.Decode(contents), s.examples) {
		r.take(st)
		if r.Abandoned {
			break
		}
	}
	return r.draft, r.finish()
}

// A parser enters a file's statements in a draft.
type parser struct {
	*draft
	headers map[string]int // the line of each so far, by its table's name in lower case
	refused []string       // the last table that was reported; its keys would only repeat that
}

func (r *parser) take(st syntax.Statement) {
	if st.Path == nil {
		r.Fail(st.Line, "%v", st.Err)
		return
	}
	if n := len(r.refused); n > 0 && len(st.Path) > n && slices.Equal(st.Path[:n], r.refused) {
		return
	}
	t, k, ok := r.admit(st)
	switch {
	case st.Table && ok && (t == nil || r.isFirstHeader(t, st)):
		r.refused = nil
	case st.Table:
		r.refused = st.Path
	case ok:
		r.takeValue(t, k, st)
	}
}

func (r *parser) isFirstHeader(t *table, st syntax.Statement) bool {
	name := strings.ToLower(t.name)
	if first, twice := r.headers[name]; twice {
		r.Fail(st.Line, "%s is given twice, first on line %d (letter case does not count); give one of them another name", r.path(t), first)
		return false
	}
	r.headers[name] = st.Line
	return true
}

func (r *parser) takeValue(t *table, k *key, st syntax.Statement) {
	if first, twice := t.values[k.Key]; twice {
		r.Fail(st.Line, "%s is given twice, first on line %d (letter case does not count); keep one", r.path(t, k.Key), first.at.Line)
		return
	}
	r.enter(t, k, st)
}

// admit returns the table that a statement opens or lies in, and the key that it gives,
// or reports why the format has no such thing. A header without a name, such as [zone], has no table.
func (d *draft) admit(st syntax.Statement) (t *table, k *key, ok bool) {
	t, rest := d.head, st.Path
	if rest[0] == d.table && len(rest) == 1 && st.Table {
		return nil, nil, true
	}
	if rest[0] == d.table && (len(rest) > 2 || len(rest) == 2 && st.Table) {
		t, rest = d.open(st.Written[1], st.Line), rest[2:]
		if t == nil || len(rest) == 0 {
			return t, nil, t != nil
		}
	}
	if k = findKey(t.keys, keyName(rest)); k != nil && !st.Table {
		return t, k, true
	}
	d.Fail(st.Line, "%s", d.explainUnknown(t, rest, st.Table))
	t.misnamed = append(t.misnamed, cmp.Or(synonymIn(t.keys, keyName(rest)), text.Nearest(keyName(rest), keyNames(t.keys))))
	if st.Err != nil {
		d.Fail(st.Line, "%s %v", syntax.Brief(d.path(t, rest...)), st.Err)
	}
	return nil, nil, false
}

// keyName joins the parts of a dotted key, and takes a dash for an underscore.
func keyName(parts []string) string { return strings.ReplaceAll(strings.Join(parts, "."), "-", "_") }

// enter records the value of an admitted statement.
func (d *draft) enter(t *table, k *key, st syntax.Statement) {
	v, err := syntax.Value{}, st.Err
	if err == nil {
		v, err = k.Parse(st.Source, k.read)
	}
	if err != nil && !d.RefuseNewerFormat(st, newestFormat) {
		d.Fail(st.Line, "%s %v", d.path(t, k.Key), err)
	}
	t.values[k.Key] = value{Value: v, at: Position{d.File, st.Line}, faulty: err != nil}
}
