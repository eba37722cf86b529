package stagefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

const (
	newestFormat = 1
	maxGainDB    = 60 // so that a zone's and an entry's together stay within the engine's limit
	maxTranspose = midi.Keys - 1
)

// A schema declares one kind of file: some keys at the top, and then named tables that all have the same keys.
type schema struct {
	noun          string // "setup"
	table, plural string // "zone" and "zones"
	most          int    // tables in one file
	// needsTable refuses a file without any table.
	needsTable bool
	// titled lets a table's name be any text, and keeps its letter case.
	titled   bool
	top      []key
	keys     []key
	examples syntax.Examples
	// check, unless it is nil, checks what concerns several keys of a table.
	check func(*draft, *table)
	// misplaced, unless it is nil, gives the remedy for a dotted key that belongs in another kind of file, or "".
	misplaced func(dotted string) string
}

// A key is a parameter and the way to read it.
type key struct {
	param.Param
	read param.Reader
	// example is a value to suggest for a key that is required, and is empty for any other.
	example string
	// initial is the default, or the zero Value if there is none.
	initial syntax.Value
}

var decibels = param.Scale{Unit: "dB", Step: 0.5}

func plain(p param.Param) key { return key{Param: p, read: (*param.Param).Read} }

func textKey(name, help string) key { return plain(param.Text(0, name, "", help)) }

func switchKey(name string, initial bool, help string) key {
	return plain(param.Switch(0, name, fmt.Sprint(initial), help))
}

func gainKey(name, help string) key {
	return plain(param.Number(0, name, decibels, -maxGainDB, maxGainDB, "0", help))
}

func formatKey() key {
	return plain(param.Integer(0, "format", 1, newestFormat, "", "Version of the format"))
}

func nameKey() key { return textKey("name", "Name to show; without it, the file's name") }

func transposeKey(help string) key {
	return inUnit("semitones", param.Integer(0, "transpose", -maxTranspose, maxTranspose, "0", help))
}

func inUnit(unit string, p param.Param) key {
	p.Unit = unit
	return plain(p)
}

func channelKey() key {
	return key{Param: param.Integer(0, "channel", 0, midi.Channels, "all", `The only MIDI channel that it hears, or "all"`), read: readChannel}
}

func inputKey() key {
	return textKey("input", "Part of the name of the only MIDI port that it hears")
}

func (k key) readBy(read param.Reader) key {
	k.read = read
	return k
}

func (k key) required(example string) key {
	k.example = example
	return k
}

// withDefaults reads each key's default, once for all the tables that will need it.
func (s schema) withDefaults() *schema {
	for _, keys := range [][]key{s.top, s.keys} {
		for i := range keys {
			if k := &keys[i]; k.Default != "" {
				k.initial, _ = k.Parse(k.AsTOML(k.Default, k.read), k.read) // a test reads every default
			}
		}
	}
	return &s
}

// params declares the keys of a table. Each starts at its default, if it has one.
func (s *schema) params() []param.Param {
	params := make([]param.Param, len(s.keys))
	for i, k := range s.keys {
		params[i] = k.shown()
	}
	return params
}

// shown is the key's declaration for a view, which starts at its default.
func (k key) shown() param.Param { return k.StartingAt(cmp.Or(k.initial.Number, k.Start)) }

func findKey(keys []key, name string) *key {
	if i := slices.IndexFunc(keys, func(k key) bool { return k.Key == name }); i >= 0 {
		return &keys[i]
	}
	return nil
}

func keyNames(keys []key) []string {
	names := make([]string, len(keys))
	for i := range keys {
		names[i] = keys[i].Key
	}
	return names
}

const allChannels = "all"

// readChannel also takes 0 for all, as a view that steps through the numbers gives it.
func readChannel(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if strings.EqualFold(v.Text, allChannels) {
		return channelValue(0), nil
	}
	if _, err := p.Read(v); err != nil {
		return v, fmt.Errorf(`it must be "all", or a whole number between 1 and %d%s`, midi.Channels, param.QuotesHint(v))
	}
	return channelValue(int(v.Number)), nil
}

func channelValue(channel int) syntax.Value {
	if channel == 0 {
		return syntax.StringOf(allChannels)
	}
	return syntax.NumberOf(float64(channel))
}

// readPath reads the name or the path of a file. Between double quotes, the \t of songs\take.mid is a tab.
func readPath(p *param.Param, v syntax.Value) (syntax.Value, error) {
	v, err := p.Read(v)
	if err == nil && strings.ContainsFunc(v.Text, unicode.IsControl) {
		err = syntax.ErrBackslash
	}
	return v, err
}

// readSound is readPath for a file that cannot be left out.
func readSound(p *param.Param, v syntax.Value) (syntax.Value, error) {
	v, err := readPath(p, v)
	if err == nil && strings.TrimSpace(v.Text) == "" {
		err = errors.New("give a name or a file")
	}
	return v, err
}
