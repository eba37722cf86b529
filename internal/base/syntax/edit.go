package syntax

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// Edit carries a change over to a file that a person wrote. before and after
// are a program's own spelling of what the file says now, and of what it should
// say. Only the statements that differ between them are touched, and every
// comment is kept.
//
// The caller should read the result back, because Edit does not know what the
// keys mean: the order of two tables may matter, or a key may have two names.
func Edit(file, before, after string) string {
	d := readDocument(file)
	old, wanted := readDocument(before), readDocument(after)
	oldValues, wantedValues := old.values(), wanted.values()
	for _, e := range old {
		if _, kept := wantedValues[e.key]; e.key != "" && !kept {
			d.remove(e.key, wanted)
		}
	}
	for _, e := range wanted {
		value, had := oldValues[e.key]
		// A table that only dotted keys implied needs a header once they have gone.
		emptied := e.isHeader() && !wanted.hasAnyIn(e.key) && old.hasAnyIn(e.key)
		if e.key != "" && (!had || value != e.value || emptied) {
			d.set(e, wanted)
		}
	}
	return d.String()
}

// Rewrite returns a text that says what fresh does, and keeps the most of original: its layout
// and comments, or else its comments above fresh, or else nothing. respell gives the
// program's own spelling of a text, which fresh is in, or false if the text has a mistake.
func Rewrite(original, fresh string, respell func(string) (string, bool)) string {
	saysTheSame := func(candidate string) bool {
		spelt, ok := respell(candidate)
		return ok && spelt == fresh
	}
	original = text.Decode([]byte(original))
	if before, ok := respell(original); ok {
		if edited := Edit(original, before, fresh); saysTheSame(edited) {
			return edited
		}
	}
	if commented := Comments(original) + fresh; saysTheSame(commented) {
		return commented
	}
	return fresh
}

// Comments returns the comments of a text, each on a line of its own.
func Comments(text string) string {
	var all strings.Builder
	for start, end := range commentSpans(text) {
		all.WriteString(strings.TrimRightFunc(text[start:end], isBlank) + "\n")
	}
	return all.String()
}

// An entry is a line of a file, or the several lines that one value runs over.
// Its text is before + value + after, and after holds any comment at its end.
type entry struct {
	before, value, after string

	key   string // the whole dotted key or header; empty if there is no statement
	table string // the header that it stands under, or is
}

func (e entry) text() string        { return e.before + e.value + e.after }
func (e entry) isHeader() bool      { return e.key != "" && e.value == "" }
func (e entry) isInlineTable() bool { return strings.HasPrefix(e.value, "{") }

// setValue moves any comments inside the old value to the lines above.
func (e *entry) setValue(value string) {
	e.before = Comments(e.value) + e.before
	e.value = value
}

type document []entry

func readDocument(text string) (d document) {
	var path []string // of an entry's first statement; any others are inside its braces
	s := newSplitter(text, Examples{}, func(st Statement) bool {
		if path == nil {
			path = st.Path
		}
		return true
	})
	for s.rest != "" {
		start := s.rest
		path = nil
		s.readLine()
		s.take("\n")
		e := splitEntry(strings.TrimSuffix(start[:len(start)-len(s.rest)], "\n"))
		e.key, e.table = formatPath(path), formatPath(s.table)
		d = append(d, e)
	}
	return d
}

// splitEntry finds the value and the closing comment in an entry's text.
func splitEntry(text string) entry {
	code := text
	for start, end := range commentSpans(text) {
		if end == len(text) {
			code = text[:start]
		}
	}
	code = strings.TrimRightFunc(code, isBlank)
	value := ""
	s := scanner{rest: code}
	if _, err := s.key(nil); err == nil && s.take("=") {
		s.skipBlanks()
		value = s.rest
	}
	return entry{before: strings.TrimSuffix(code, value), value: value, after: text[len(code):]}
}

func formatPath(path []string) string {
	parts := make([]string, len(path))
	for i, part := range path {
		parts[i] = FormatKey(strings.ToLower(part))
	}
	return strings.Join(parts, ".")
}

func (d document) String() string {
	var all strings.Builder
	for _, e := range d {
		all.WriteString(e.text() + "\n")
	}
	return all.String()
}

// values has each key's value, and "" for each header.
func (d document) values() map[string]string {
	values := map[string]string{}
	for _, e := range d {
		values[e.key] = e.value
	}
	return values
}

func (d document) find(key string) int {
	return slices.IndexFunc(d, func(e entry) bool { return e.key == key })
}

func (d document) hasAnyIn(table string) bool {
	prefix := table + "."
	return slices.ContainsFunc(d, func(e entry) bool { return strings.HasPrefix(e.key, prefix) })
}

// remove takes a key or a header out, and leaves its comments in its place.
func (d *document) remove(key string, wanted document) {
	i := d.find(key)
	if i < 0 {
		d.rewriteInlineTable(key, wanted)
		return
	}
	if comments := Comments((*d)[i].text()); comments != "" {
		(*d)[i] = entry{after: strings.TrimSuffix(comments, "\n")}
	} else {
		*d = slices.Delete(*d, i, i+1).closeGap(i)
	}
}

// closeGap takes out a blank line that no longer parts anything, now that the entry at i has gone.
func (d document) closeGap(i int) document {
	isOpen := func(at int) bool { return at < 0 || at == len(d) || strings.TrimSpace(d[at].text()) == "" }
	if len(d) == 0 || !isOpen(i-1) || !isOpen(i) {
		return d
	}
	i = min(i, len(d)-1)
	return slices.Delete(d, i, i+1)
}

// set makes the document say what e, an entry of wanted, says.
func (d *document) set(e entry, wanted document) {
	switch i := d.find(e.key); {
	case i >= 0 && e.isHeader(): // the table is there already
	case i >= 0:
		(*d)[i].setValue(e.value)
	case d.rewriteInlineTable(e.key, wanted):
	case e.isHeader():
		*d = append(*d, entry{}, e)
	default:
		d.insert(e.key, e.value)
	}
}

// rewriteInlineTable fills the inline table that a key belongs in with its
// wanted keys. It reports false if the key belongs in none.
func (d document) rewriteInlineTable(key string, wanted document) bool {
	i := slices.IndexFunc(d, func(e entry) bool { return e.isInlineTable() && strings.HasPrefix(key, e.key+".") })
	if i < 0 {
		return false
	}
	var pairs []string
	for _, e := range wanted {
		if name, inside := strings.CutPrefix(e.key, d[i].key+"."); inside && !e.isHeader() {
			pairs = append(pairs, name+" = "+e.value)
		}
	}
	d[i].setValue("{ " + strings.Join(pairs, ", ") + " }")
	return true
}

// insert adds a key after the last statement of the innermost table that can hold it.
func (d *document) insert(key, value string) {
	table := ""
	place := slices.IndexFunc(*d, func(e entry) bool { return e.key != "" })
	if place < 0 {
		place = len(*d)
	}
	for i, e := range *d {
		holdsKey := e.table == "" || strings.HasPrefix(key, e.table+".")
		if e.key != "" && holdsKey && len(e.table) >= len(table) {
			table, place = e.table, i+1
		}
	}
	name := strings.TrimPrefix(key, table+".")
	*d = slices.Insert(*d, place, entry{before: name + " = ", value: value, key: key, table: table})
}
