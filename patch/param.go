package patch

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
)

// Kind is the sort of value that a parameter takes.
type Kind uint8

// The kinds of parameter.
const (
	KindNumber  Kind = iota // any number from Min to Max
	KindInteger             // a whole number from Min to Max
	KindSwitch              // true or false; Min is 0 and Max is 1
	KindChoice              // one of Choices; Min is 0 and Max the last position
	KindText
	KindList
)

// A Param describes one key of the patch format.
type Param struct {
	Key      string // dotted; a control's keys are "control.NAME.source" and so on
	Unit     string
	Help     string
	Default  string // as With takes it; "" where the key is unset or follows another
	Kind     Kind
	Min, Max float64
	Choices  []string
	Smoothed bool // may change while a note sounds, so a control may target it
	PerLayer bool // a layer may override it

	// ID is the parameter's own number, which no later version changes or gives to another.
	ID    uint32
	Group string // the heading that a view lists it under, such as "Rotary speaker"
	Label string // its name in a view: "drawbar 16'" for organ.bar1, and for most the Key

	declared param.Param
	read     param.Reader
}

// Stepped returns a value some steps up or down. A number lands on a round value within
// its range. A switch flips, a choice moves one place and wraps round, and a text or a
// list has no steps. Values are as [Patch.Number] gives them.
func (p Param) Stepped(value float64, steps int) float64 { return p.declared.Stepped(value, steps) }

// Position places a value on a gauge, from 0 at Min to 1 at Max. The gauge is
// logarithmic for times, frequencies and other wide ranges.
func (p Param) Position(value float64) float64 { return p.declared.Position(value) }

// Start returns the value that a view first gives to a key that has none, such as
// 440 for carrier.hz. For a key with a default, it is the default.
func (p Param) Start() float64 { return p.declared.Start }

// KnobRange returns the range for a knob that is assigned while the parameter has
// the given value: the whole of a small range, and the playable part of a wide one.
func (p Param) KnobRange(value float64) (low, high float64) { return p.declared.KnobRange(value) }

// Params returns every parameter, in the order of the reference page.
func Params() []Param {
	all := make([]Param, len(params))
	for i := range params {
		all[i] = params[i].clone()
	}
	return all
}

// Lookup returns the parameter behind a key, which may be a layer's or a
// control's: "layer.tine.index.max" gives the parameter "index.max".
func Lookup(key string) (Param, bool) {
	at := locate(key)
	id, ok := at.param()
	if !ok {
		return Param{}, false
	}
	return params[id].clone(), true
}

func (p Param) clone() Param {
	p.Choices = slices.Clone(p.Choices)
	return p
}

// An owner is the kind of section that a key stands in.
type owner string

const (
	topLevel owner = ""
	layer    owner = "layer"
	control  owner = "control"
)

// controlPrefix starts the Key of each parameter of a control.
const controlPrefix = "control.NAME."

// An address is a dotted key taken apart.
type address struct {
	owner owner
	name  string // of the layer or control
	key   string // within the section; "" for the section itself
}

func locate(key string) address {
	key = strings.ToLower(key)
	first, rest, _ := strings.Cut(key, ".")
	if o := owner(first); o == layer || o == control {
		name, inner, _ := strings.Cut(rest, ".")
		return address{o, name, inner}
	}
	return address{key: key}
}

func (at address) String() string {
	return join(join(string(at.owner), at.name), at.key)
}

// param returns the position in params of the key that may be written at this address.
func (at address) param() (id int, ok bool) {
	id, ok = ids[at.key]
	if !ok || strings.HasPrefix(params[id].Key, controlPrefix) != (at.owner == control) {
		return 0, false
	}
	return id, at.owner != layer || params[id].PerLayer
}

// isTable reports whether a table may be opened at this address.
func (at address) isTable() bool {
	if at.key == "" {
		return at.owner != topLevel
	}
	perLayer, ok := tables[at.key]
	return ok && (at.owner == topLevel || at.owner == layer && perLayer)
}

// local returns the key as it is written within its section.
func (p *Param) local() string { return strings.TrimPrefix(p.Key, controlPrefix) }

// split parts a dotted key into its table, or "", and its last word.
func split(key string) (table, word string) {
	dot := strings.LastIndexByte(key, '.')
	return key[:max(dot, 0)], key[dot+1:]
}

func join(table, key string) string {
	if table == "" || key == "" {
		return table + key
	}
	return table + "." + key
}

// Indexes of the table of parameters.
var (
	ids      = map[string]int{}  // position in params, by local key
	tables   = map[string]bool{} // by name: whether a layer may have the table
	defaults = make([]value, len(params))
)

func init() {
	for id := range params {
		p := &params[id]
		ids[p.local()] = id
		if table, _ := split(p.local()); table != "" {
			tables[table] = p.PerLayer
		}
		if p.Default == "" {
			continue
		}
		var err error
		if defaults[id], err = p.parse(p.asTOML(p.Default)); err != nil {
			panic("patch: the default of " + p.Key + " " + err.Error())
		}
		p.declared.Start = defaults[id].number
	}
}
