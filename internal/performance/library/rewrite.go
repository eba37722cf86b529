package library

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// rewrite changes only those lines of original that differ from p. It reads one
// statement a line, so it checks its result; where that is not p, the comments
// go above a fresh copy instead.
func rewrite(original string, p *patch.Patch) string {
	lines := readLines(original)
	if before, err := patch.Parse("", []byte(original)); err == nil {
		edited := slices.Clone(lines)
		old, wanted := readLines(string(before.TOML())).values(), readLines(string(p.TOML())).values()
		for key := range old {
			if _, kept := wanted[key]; !kept {
				edited.remove(key, wanted)
			}
		}
		for _, key := range slices.Sorted(maps.Keys(wanted)) {
			if value, had := old[key]; !had || value != wanted[key] {
				edited.set(key, wanted)
			}
		}
		if after, err := patch.Parse("", []byte(edited.String())); err == nil && bytes.Equal(after.TOML(), p.TOML()) {
			return edited.String()
		}
	}
	var comments strings.Builder
	for _, l := range lines {
		if comment := strings.TrimSpace(l.after); comment != "" {
			comments.WriteString(comment + "\n")
		}
	}
	return comments.String() + string(p.TOML())
}

// A line is before + value + after, where after holds any comment.
type line struct {
	before, value, after string
	// table is the header that it stands under or is, and key its whole dotted key.
	table, key string
}

type document []line

func readLines(source string) (d document) {
	table := ""
	for raw := range strings.Lines(source) {
		code := strings.TrimRight(raw[:commentStart(raw)], " \t\n")
		l := line{before: code, after: strings.TrimSuffix(raw[len(code):], "\n")}
		if name, value, found := strings.Cut(code, "="); found {
			l.value = strings.TrimSpace(value)
			l.before, l.key = strings.TrimSuffix(code, l.value), strings.TrimPrefix(table+"."+plainKey(name), ".")
		} else if header := strings.TrimSpace(code); strings.HasPrefix(header, "[") && !strings.Contains(header, ",") {
			table = plainKey(strings.Trim(header, "[]"))
			l.key = table
		}
		l.table = table
		d = append(d, l)
	}
	return d
}

func plainKey(key string) string { return strings.ToLower(strings.Join(strings.Fields(key), "")) }

// commentStart is the place of the first # outside quotes, or the line's length.
func commentStart(raw string) int {
	var quote byte
	for i := 0; i < len(raw); i++ {
		switch c := raw[i]; {
		case quote == '"' && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == 0 && c == '#':
			return i
		}
	}
	return len(raw)
}

func (d document) String() string {
	var all strings.Builder
	for _, l := range d {
		all.WriteString(l.before + l.value + l.after + "\n")
	}
	return all.String()
}

// values has each key's value, and "" for each table.
func (d document) values() map[string]string {
	values := map[string]string{}
	for _, l := range d {
		if l.key != "" {
			values[l.key] = l.value
		}
	}
	return values
}

// inline rewrites the inline table that a key belongs to, if there is one.
func (d document) inline(key string, wanted map[string]string) bool {
	i := slices.IndexFunc(d, func(l line) bool { return strings.HasPrefix(l.value, "{") && strings.HasPrefix(key, l.key+".") })
	if i < 0 {
		return false
	}
	var pairs []string
	for _, other := range slices.Sorted(maps.Keys(wanted)) {
		if name, within := strings.CutPrefix(other, d[i].key+"."); within && wanted[other] != "" {
			pairs = append(pairs, name+" = "+wanted[other])
		}
	}
	d[i].value = "{ " + strings.Join(pairs, ", ") + " }"
	return true
}

func (d *document) remove(key string, wanted map[string]string) {
	i := slices.IndexFunc(*d, func(l line) bool { return l.key == key })
	switch {
	case i < 0:
		d.inline(key, wanted)
	case (*d)[i].after == "":
		*d = slices.Delete(*d, i, i+1)
	default:
		(*d)[i] = line{after: strings.TrimSpace((*d)[i].after), table: (*d)[i].table}
	}
}

// set gives a key or table its wanted value, on its own line or a new one at the end of its table.
func (d *document) set(key string, wanted map[string]string) {
	if i := slices.IndexFunc(*d, func(l line) bool { return l.key == key }); i >= 0 {
		(*d)[i].value = wanted[key]
		return
	}
	if d.inline(key, wanted) {
		return
	}
	table, place := "", slices.IndexFunc(*d, func(l line) bool { return l.before != "" })
	for i, l := range *d {
		if l.before != "" && len(l.table) >= len(table) && (l.table == "" || strings.HasPrefix(key, l.table+".")) {
			table, place = l.table, i+1
		}
	}
	if place < 0 {
		place = len(*d)
	}
	if wanted[key] == "" {
		*d = append(*d, line{}, line{before: "[" + key + "]", table: key, key: key})
	} else {
		*d = slices.Insert(*d, place, line{before: strings.TrimPrefix(key, table+".") + " = ", value: wanted[key], table: table, key: key})
	}
}
