package stagefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// synonyms give, for a key of the format, the words that a player may try first.
var synonyms = map[string][]string{
	"name": {"title"}, "patch": {"sound", "program", "preset"}, "sound": {"patch", "setup", "program", "preset"},
	"keys": {"key", "range", "split", "low", "high"}, "transpose": {"octave", "key"}, "gain": {"volume", "level"},
	"input": {"port", "device"}, "sustain": {"pedal", "damper"}, "bend": {"pitch_bend"}, "wheel": {"modulation"},
	"tempo": {"bpm"}, "backing": {"song"}, "note": {"comment"},
	"source": {"cc", "controller"}, "target": {"action"}, "pickup": {"takeover"},
}

// synonymIn returns the first of the keys that a word stands for, or "".
func synonymIn(keys []key, word string) string {
	for _, k := range keys {
		if slices.Contains(synonyms[k.Key], word) {
			return k.Key
		}
	}
	return ""
}

// explainUnknown says why nothing can be written at a dotted key within a table, and what was probably meant.
func (d *draft) explainUnknown(t *table, parts []string, asTable bool) string {
	name, path := keyName(parts), syntax.Brief(d.path(t, parts...))
	switch {
	case findKey(t.keys, name) != nil:
		return fmt.Sprintf("%s is a key, not a table; write %s = ...", path, name)
	case t == d.head && parts[0] == d.table:
		return fmt.Sprintf("%s is given a value, but each %s is a named table; put its keys under [%[2]s.NAME]", path, d.table)
	case asTable:
		return fmt.Sprintf("[%s] is not a table of a %s; %s", path, d.noun, d.suggest(t, parts, asTable))
	}
	return fmt.Sprintf("%s is not a key of a %s; %s", path, d.noun, d.suggest(t, parts, asTable))
}

func (d *draft) suggest(t *table, parts []string, asTable bool) string {
	name, atTop := keyName(parts), t == d.head
	elsewhere := ""
	if d.misplaced != nil {
		elsewhere = d.misplaced(name)
	}
	near, synonym := text.Nearest(name, keyNames(t.keys)), synonymIn(t.keys, name)
	switch {
	case atTop && (asTable || len(parts) > 1) && text.Nearest(parts[0], []string{d.table, d.plural}) != "":
		tableName := "NAME"
		if len(parts) > 1 {
			tableName = syntax.Brief(syntax.FormatKey(parts[1]))
		}
		return fmt.Sprintf("did you mean [%s.%s]?", d.table, tableName)
	case asTable && atTop:
		return cmp.Or(elsewhere, fmt.Sprintf("its only tables are named as in [%s.NAME]", d.table))
	case asTable:
		return cmp.Or(elsewhere, "put a name that has a dot or a space in quotes, and its keys straight under the header")
	case atTop && findKey(d.keys, name) != nil:
		return fmt.Sprintf("%s belongs under a header such as [%s.NAME]", name, d.table)
	case !atTop && findKey(d.top, name) != nil:
		return name + " belongs at the top, before the first [table]"
	case synonym != "":
		return "did you mean " + synonym + "?"
	case elsewhere != "":
		return elsewhere
	case near != "":
		return "did you mean " + near + "?"
	}
	return "the keys here are " + strings.Join(keyNames(t.keys), ", ")
}
