package stagefile

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// rewrite returns the text of the draft that keeps the most of an original's comments and layout.
func (d *draft) rewrite(original string, respell func(string) (string, bool)) string {
	original = text.Decode([]byte(original))
	if old, err := d.parse("", []byte(original)); err == nil {
		original = d.arrange(original, old)
	}
	return syntax.Rewrite(original, string(d.toml()), respell)
}

// A paragraph is the lines of one table, with the comments that touch them.
type paragraph struct {
	name string
	// gap is what lies between it and the paragraph before. That stays in place, as the heading of a second set should.
	gap, lines []string
	header     int // its position in lines, or -1 if the table has none
}

// arrange returns an original, which says old, with its tables in the draft's order and under the draft's names.
// A table that has gone leaves its comments behind. The keys are as they were.
func (d *draft) arrange(original string, old *draft) string {
	head, paragraphs, tail := d.split(original)
	if len(paragraphs) != len(old.tables) { // some table is written in several places
		return original
	}
	sources := d.sourcesIn(old)
	out, next := head, 0
	addNewTables := func() {
		for ; next < len(sources) && sources[next] < 0; next++ {
			out = append(spaced(out), "["+d.path(d.tables[next])+"]\n", string(d.tables[next].appendKeys(nil)))
		}
	}
	for i, place := range paragraphs {
		if !slices.Contains(sources, i) {
			if comments := syntax.Comments(strings.Join(slices.Concat(place.gap, place.lines), "")); comments != "" {
				out = append(spaced(out), comments, "\n")
			}
			continue
		}
		first := next
		addNewTables()
		if next > first || len(place.gap) > 0 && isBlank(place.gap[0]) {
			out = spaced(out)
		}
		out = append(out, withoutFirstBlank(place.gap)...)
		out = append(out, paragraphs[sources[next]].named(d, d.tables[next])...)
		next++
		addNewTables()
	}
	addNewTables()
	return strings.TrimRight(strings.Join(append(out, tail...), ""), "\n") + "\n"
}

// sourcesIn gives, for each table, the position of the one in old that it has come from, or -1.
// One with a new name is known by its values, or else by its sound.
func (d *draft) sourcesIn(old *draft) []int {
	sources := slices.Repeat([]int{-1}, len(d.tables))
	for _, matches := range []func(a, b *table) bool{
		func(a, b *table) bool { return strings.EqualFold(a.name, b.name) },
		func(a, b *table) bool {
			return !slices.ContainsFunc(d.keys, func(k key) bool { return a.get(k.Key).String() != b.get(k.Key).String() })
		},
		func(a, b *table) bool { return a.text(d.keys[0].Key) == b.text(d.keys[0].Key) },
	} {
		for i, t := range d.tables {
			for j := 0; j < len(old.tables) && sources[i] < 0; j++ {
				if matches(t, old.tables[j]) && !slices.Contains(sources, j) {
					sources[i] = j
				}
			}
		}
	}
	return sources
}

// split cuts a valid text into lines, which keep their ends, and groups those by table.
func (s *schema) split(source string) (head []string, paragraphs []paragraph, tail []string) {
	lines := slices.Collect(strings.Lines(strings.TrimSuffix(source, "\n") + "\n"))
	type extent struct {
		name               string
		first, end, header int
	}
	var extents []extent
	headEnd := 0
	for st := range syntax.Statements(source, s.examples) {
		end := st.Line + strings.Count(st.Source, "\n")
		switch last := len(extents) - 1; {
		case len(st.Path) < 2 && last < 0:
			headEnd = end
		case len(st.Path) < 2:
		case last >= 0 && strings.EqualFold(extents[last].name, st.Written[1]):
			extents[last].end = end
		case st.Table && strings.HasPrefix(strings.TrimSpace(lines[st.Line-1]), "["):
			extents = append(extents, extent{st.Written[1], st.Line - 1, end, st.Line - 1})
		default:
			extents = append(extents, extent{st.Written[1], st.Line - 1, end, -1})
		}
	}
	taken := headEnd
	for i := range extents {
		e := &extents[i]
		if e.first < taken { // several tables are on one line
			return nil, nil, nil
		}
		for e.first > taken && isComment(lines[e.first-1]) {
			e.first--
		}
		taken = e.end
	}
	taken = headEnd
	for i, e := range extents {
		for e.end < len(lines) && isComment(lines[e.end]) && (i == len(extents)-1 || e.end < extents[i+1].first) {
			e.end++
		}
		paragraphs = append(paragraphs, paragraph{e.name, lines[taken:e.first], lines[e.first:e.end], max(e.header-e.first, -1)})
		taken = e.end
	}
	head = slices.Clone(lines[:headEnd])
	if len(paragraphs) > 0 { // what lies above the first table is about the file
		head, paragraphs[0].gap = append(head, paragraphs[0].gap...), nil
	}
	return head, paragraphs, lines[taken:]
}

// named returns the paragraph's lines under a table's name.
func (p paragraph) named(d *draft, t *table) []string {
	if p.header < 0 || p.name == t.name || !d.titled && strings.EqualFold(p.name, t.name) {
		return p.lines
	}
	lines := slices.Clone(p.lines)
	lines[p.header] = strings.TrimSpace("["+d.path(t)+"] "+syntax.Comments(lines[p.header])) + "\n"
	return lines
}

func isBlank(line string) bool   { return strings.TrimSpace(line) == "" }
func isComment(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "#") }

// spaced ends some lines with a blank one.
func spaced(lines []string) []string {
	if len(lines) == 0 || isBlank(lines[len(lines)-1]) {
		return lines
	}
	return append(lines, "\n")
}

// withoutFirstBlank drops the one blank line that spaced supplies.
func withoutFirstBlank(lines []string) []string {
	if len(lines) > 0 && isBlank(lines[0]) {
		return lines[1:]
	}
	return lines
}
