package stagefile

import (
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
		plain(param.Number(0, "tempo", param.Count, midi.MinTempo, midi.MaxTempo, "", "Quarter notes a minute")),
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
		list.Entries = append(list.Entries, Entry{
			Name: t.name, Note: t.text("note"),
			Sound: t.reference("sound"), Backing: t.reference("backing"),
			Tempo: t.number("tempo"), Transpose: t.integer("transpose"),
			GainDB: t.number("gain"), BackingGainDB: t.number("backing_gain"),
		})
	}
	return list, nil
}
