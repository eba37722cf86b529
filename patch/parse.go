package patch

import (
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// examples are what the scanner's messages hold up as right.
var examples = syntax.Examples{Key: "bend_range", Tables: "[amp] or [layer.tine]"}

// Load reads and parses a patch file.
func Load(path string) (*Patch, error) {
	contents, err := text.ReadFile(path, limit.FileBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, contents)
}

// Parse reads a patch from TOML in UTF-8, UTF-16 or Latin-1. file names it in
// errors. The error lists every mistake, one a line, as "file:line: cause;
// remedy", and is safe to print on a terminal.
func Parse(file string, contents []byte) (*Patch, error) {
	if len(contents) > limit.FileBytes {
		return nil, fmt.Errorf("%s: %w", text.Printable(file), text.TooLarge(limit.FileBytes))
	}
	d := newDraft(file, newSection(topLevel, "", 1))
	r := parser{draft: d, seen: map[address]int{}}
	for st := range syntax.Statements(text.Decode(contents), examples) {
		if r.take(st); d.Abandoned {
			break
		}
	}
	return d.finish()
}

// A parser enters a file's statements in a draft.
type parser struct {
	*draft
	seen    map[address]int // the line of each key and table so far
	refused []string        // the last table that was reported; its keys would only repeat that
}

func (r *parser) take(st syntax.Statement) {
	if st.Path == nil {
		r.Fail(st.Line, "%v", st.Err)
		return
	}
	if n := len(r.refused); n > 0 && len(st.Path) > n && slices.Equal(st.Path[:n], r.refused) {
		return
	}
	at, ok := r.admit(st)
	if !ok {
		if st.Table {
			r.refused = st.Path
		}
		return
	}
	if first, twice := r.seen[at]; twice {
		r.Fail(st.Line, "%s is given twice, first on line %d (letter case does not count); keep one", at, first)
		return
	}
	r.seen[at] = st.Line
	r.enter(at, st)
}

// admit returns the address of a statement's key or table, if the format has it.
func (d *draft) admit(st syntax.Statement) (address, bool) {
	at, err := addressOf(st.Path)
	if err != nil {
		d.Fail(st.Line, "%v", err)
		return at, false
	}
	_, isKey := at.param()
	if st.Table && at.isTable() || !st.Table && isKey {
		return at, true
	}
	d.Fail(st.Line, "%s", explainUnknown(at, st.Table))
	if st.Err != nil {
		d.Fail(st.Line, "%s %v", syntax.Brief(at.String()), st.Err)
	}
	return at, false
}

// enter records an admitted statement.
func (d *draft) enter(at address, st syntax.Statement) {
	if at.owner != topLevel && at.name == "" {
		return // [layer] or [control] alone
	}
	s := d.section(at, st.Line)
	if s == nil {
		return
	}
	if st.Table {
		s.open(at.key, st.Line)
		return
	}
	v, err := value{}, st.Err
	if err == nil {
		v, err = params[ids[at.key]].parse(st.Source)
	}
	if err != nil && !d.RefuseNewerFormat(st, newestFormat) {
		d.Fail(st.Line, "%s %v", at, err)
	}
	v.line, v.faulty = st.Line, err != nil
	s.put(at.key, v)
}

// explainUnknown says why nothing can be written at an address, and what was
// probably meant.
func explainUnknown(at address, asTable bool) string {
	path := syntax.Brief(at.String())
	_, isKey := at.param()
	_, isTopKey := address{key: at.key}.param()
	switch {
	case isKey:
		return fmt.Sprintf("%s is a key, not a table; write %s = ...", path, at.key)
	case at.owner != topLevel && at.key == "" && at.name != "":
		return fmt.Sprintf("%s is given a value, but a %s is a named table; put its keys under [%s.NAME]", path, at.owner, at.owner)
	case at.isTable():
		return fmt.Sprintf("%s is a table, not a key; give the keys inside it, such as %s", path, firstKeyIn(at))
	case at.owner == layer && (isTopKey || address{key: at.key}.isTable()):
		return fmt.Sprintf("%s cannot differ between layers; give %s for the whole patch", path, at.key)
	case asTable:
		return fmt.Sprintf("[%s] is not a table of a patch; %s", path, suggestTable(at))
	}
	return fmt.Sprintf("%s is not a key of a patch; %s", path, suggestKey(at))
}
