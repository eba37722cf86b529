package stagefile

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// synonyms give the format's word for one that a player may try first.
var synonyms = map[string]string{
	"sound": "patch", "program": "patch", "preset": "patch", "patch": "sound", "setup": "sound",
	"volume": "gain", "level": "gain", "range": "keys", "split": "keys", "octave": "transpose", "key": "transpose",
	"port": "input", "device": "input", "pedal": "sustain", "damper": "sustain", "pitch_bend": "bend", "modulation": "wheel",
	"bpm": "tempo", "song": "backing", "comment": "note", "title": "name",
	"cc": "source", "controller": "source", "action": "target", "takeover": "pickup",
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
	near := text.Nearest(name, keyNames(t.keys))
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
	case findKey(t.keys, synonyms[name]) != nil:
		return "did you mean " + synonyms[name] + "?"
	case elsewhere != "":
		return elsewhere
	case near != "":
		return "did you mean " + near + "?"
	}
	return "the keys here are " + strings.Join(keyNames(t.keys), ", ")
}
