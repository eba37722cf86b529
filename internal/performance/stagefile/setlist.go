package stagefile

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

var setListSchema = schema{
	noun: "set list", table: "entry", plural: "entries", most: MaxEntries, needsTable: true, titled: true,
	examples: syntax.Examples{Key: "backing_gain", Tables: `[entry.opener] or [entry."Blue Moon"]`},
	top:      []key{formatKey(), nameKey()},
	keys: []key{
		textKey("sound", "Name or file of the patch or setup").readBy(readSound).required(`"organ-jazz"`),
		textKey("backing", "MIDI file of its backing song").readBy(readPath),
		gainKey("backing_gain", "Level of the backing song"),
		plain(param.Number(0, "tempo", param.Count, midi.MinTempo, midi.MaxTempo, "", "Quarter notes a minute").StartingAt(midi.DefaultTempo)),
		transposeKey("Shift of every key"),
		gainKey("gain", "Level of the sound"),
		textKey("note", "Words for the stage view, on one line or several"),
	},
	misplaced: func(dotted string) string {
		if findKey(setupSchema.keys, dotted) == nil && !isOfPatch(dotted) {
			return ""
		}
		return "that belongs in a setup or a patch; save one, and name it as an entry's sound"
	},
}.withDefaults()

// ParseSetList reads a set list, as [ParseSetup] reads a setup.
func ParseSetList(file string, contents []byte) (SetList, error) {
	d, err := setListSchema.parse(file, contents)
	if err != nil {
		return SetList{}, err
	}
	list := SetList{Name: d.head.text("name")}
	for _, t := range d.tables {
		list.Entries = append(list.Entries, entryOf(t))
	}
	return list, nil
}

// TOML returns text that parses to an equal set list. It leaves out the keys that have their defaults.
func (l SetList) TOML() []byte { return l.draft().toml() }

// Rewrite returns the text of the set list that keeps the most of an original's comments and layout.
// An entry takes its comments along to another place or another name.
func (l SetList) Rewrite(original string) string {
	return l.draft().rewrite(original, respeller(ParseSetList))
}

// EntryKeys declares the keys of an entry, for views. Their IDs are 0.
func EntryKeys() []param.Param { return setListSchema.params() }

// CheckEntryName returns the reason why no entry can have a name, or nil.
func CheckEntryName(name string) error { return setListSchema.checkName(name) }

// With returns the entry with settings applied in order. A setting is "KEY=VALUE", or "KEY=" for
// the default. A text is taken as it stands, with any quotes and line ends.
func (e Entry) With(settings ...string) (Entry, error) {
	d, t := newDraft(setListSchema, ""), e.table()
	d.tables = []*table{t}
	for _, setting := range settings {
		name, source, _ := strings.Cut(strings.ToValidUTF8(setting, "\uFFFD"), "=")
		switch k := findKey(t.keys, name); {
		case k == nil:
			d.Fail(0, "an entry has no key %q", syntax.Brief(name))
		case strings.TrimSpace(source) == "":
			delete(t.values, name)
		case k.Kind == param.KindText:
			d.enter(t, k, syntax.Statement{Source: syntax.StringOf(source).String()})
		default:
			d.enter(t, k, syntax.Statement{Source: strings.Join(strings.Fields(source), " ")})
		}
	}
	if err := d.finish(); err != nil {
		return Entry{}, err
	}
	return entryOf(t), nil
}

// Text returns a key's value as [Entry.With] takes it. It is "" for a key that is unset, or that no entry has.
func (e Entry) Text(key string) string {
	if findKey(setListSchema.keys, key) == nil {
		return ""
	}
	v := e.table().get(key).Value
	if v.Kind == syntax.String {
		return v.Text
	}
	return v.String()
}

func entryOf(t *table) Entry {
	return Entry{
		Name: t.name, Note: t.text("note"),
		Sound: t.reference("sound"), Backing: t.reference("backing"),
		Tempo: t.number("tempo"), Transpose: t.integer("transpose"),
		GainDB: t.number("gain"), BackingGainDB: t.number("backing_gain"),
	}
}

func (l SetList) draft() *draft {
	d := newDraft(setListSchema, "")
	d.head.put("name", syntax.StringOf(l.Name))
	for _, e := range l.Entries {
		d.tables = append(d.tables, e.table())
	}
	return d
}

func (e Entry) table() *table {
	t := newTable(e.Name, setListSchema.keys)
	t.putAt("sound", syntax.StringOf(e.Sound.Name), e.Sound.At)
	t.putAt("backing", syntax.StringOf(e.Backing.Name), e.Backing.At)
	t.put("backing_gain", syntax.NumberOf(e.BackingGainDB))
	if e.Tempo != 0 {
		t.put("tempo", syntax.NumberOf(e.Tempo))
	}
	t.put("transpose", integerValue(e.Transpose))
	t.put("gain", syntax.NumberOf(e.GainDB))
	t.put("note", syntax.StringOf(e.Note))
	return t
}
