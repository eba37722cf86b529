package patch

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// keysFor returns the keys that may be written in a section.
func keysFor(o owner) []string {
	var keys []string
	for i := range params {
		if _, ok := (address{owner: o, key: params[i].local()}).param(); ok {
			keys = append(keys, params[i].local())
		}
	}
	return keys
}

// wordsIn returns the last words of the keys that one table has.
func wordsIn(o owner, table string) []string {
	var found []string
	for _, key := range keysFor(o) {
		if t, word := split(key); t == table {
			found = append(found, word)
		}
	}
	return found
}

func firstKeyIn(table address) string {
	if table.owner != topLevel && table.name == "" {
		table.name = "NAME"
	}
	return join(table.String(), wordsIn(table.owner, table.key)[0])
}

// suggestKey looks for another synthesizer's word, then for a slip in the last word, then for
// the right word in the wrong table, then for a slip in the table's name.
func suggestKey(at address) string {
	table, word := split(at.key)
	neighbours := wordsIn(at.owner, table)
	meant := func(keys ...string) string {
		for i, key := range keys {
			keys[i] = address{at.owner, at.name, key}.String()
		}
		return "did you mean " + strings.Join(keys, " or ") + "?"
	}
	if slices.Contains(neighbours, param.Synonym(word)) {
		return meant(join(table, param.Synonym(word)))
	}
	if _, ok := (address{key: word}).param(); ok && (at.owner != topLevel || address{key: table}.isTable()) {
		return word + " belongs at the top, before the first [table]"
	}
	elsewhere := slices.DeleteFunc(keysFor(at.owner), func(key string) bool { return !strings.HasSuffix(key, "."+word) })
	near := text.Nearest(word, neighbours)
	switch {
	case near != "" && (table != "" || len(elsewhere) == 0):
		return meant(join(table, near))
	case len(neighbours) > 0 && len(elsewhere) > 0:
		return meant(elsewhere...)
	case len(neighbours) > 0:
		return "the keys here are " + strings.Join(neighbours, ", ")
	}
	if key := text.Nearest(at.key, keysFor(at.owner)); key != "" {
		return meant(key)
	}
	at.key = table
	return suggestTable(at)
}

func suggestTable(at address) string {
	valid := slices.DeleteFunc(slices.Sorted(maps.Keys(tables)), func(table string) bool {
		return !address{owner: at.owner, key: table}.isTable()
	})
	if at.owner == control {
		return "a control has only the keys " + strings.Join(keysFor(control), ", ")
	}
	if at.owner == topLevel {
		valid = append(valid, string(layer), string(control))
	}
	first, rest, _ := strings.Cut(at.key, ".")
	if near := text.Nearest(first, valid); near != "" {
		if near == string(layer) || near == string(control) {
			name, _, _ := strings.Cut(rest, ".")
			near += "." + cmp.Or(syntax.Brief(name), "NAME")
		}
		return "did you mean [" + address{at.owner, at.name, near}.String() + "]?"
	}
	return "the tables here are " + strings.Join(valid, ", ")
}
