// Package param is the form in which a parameter of the patch format is declared.
// Package patch declares most of them, and each effect declares its own.
package param

// Kind is the sort of value that a parameter takes.
type Kind uint8

// The kinds of parameter.
const (
	KindNumber Kind = iota
	KindInteger
	KindSwitch
	KindChoice
	KindText
	KindList
)

// A Param is all that is declared of one parameter.
type Param struct {
	// ID is never changed and never used again, since a DAW stores it with its automation.
	// By custom each table has a hundred numbers of its own.
	ID      uint32
	Key     string // within its table
	Help    string
	Default string // as a setting spells it; "" where the key is unset or follows another
	// Start is the value that a view first gives to a number without a default.
	Start    float64
	Kind     Kind
	Min, Max float64
	Choices  []string
	Scale

	// Live says that it may change while a note sounds.
	Live bool
	// SmoothingSeconds is how slowly a live parameter follows a change. It is 0 for one
	// that cannot click, or whose effect has inertia of its own.
	SmoothingSeconds float64
}

// NoteSmoothingSeconds is the smoothing of every live parameter that a voice plays.
const NoteSmoothingSeconds = 0.010

// Number declares any number from low to high.
func Number(id uint32, key string, scale Scale, low, high float64, initial, help string) Param {
	return Param{ID: id, Key: key, Kind: KindNumber, Scale: scale, Min: low, Max: high, Default: initial, Help: help}
}

// Integer declares a whole number from low to high.
func Integer(id uint32, key string, low, high float64, initial, help string) Param {
	return Param{ID: id, Key: key, Kind: KindInteger, Scale: Count, Min: low, Max: high, Default: initial, Help: help}
}

// Switch declares a key that is true or false, which count as 1 and 0.
func Switch(id uint32, key, initial, help string) Param {
	return Param{ID: id, Key: key, Kind: KindSwitch, Scale: Count, Max: 1, Default: initial, Help: help}
}

// Choice declares one of several names, each of which counts as its position from 0.
func Choice(id uint32, key, initial, help string, choices ...string) Param {
	last := float64(len(choices) - 1)
	return Param{ID: id, Key: key, Kind: KindChoice, Scale: Count, Max: last, Choices: choices, Default: initial, Help: help}
}

// Text declares a text.
func Text(id uint32, key, initial, help string) Param {
	return Param{ID: id, Key: key, Kind: KindText, Default: initial, Help: help}
}

// List declares a list of numbers from low to high.
func List(id uint32, key string, low, high float64, initial, help string) Param {
	return Param{ID: id, Key: key, Kind: KindList, Min: low, Max: high, Default: initial, Help: help}
}

// StartingAt returns the parameter with a Start.
func (p Param) StartingAt(value float64) Param {
	p.Start = value
	return p
}

// Smoothed returns the parameter as a live one.
func (p Param) Smoothed(seconds float64) Param {
	p.Live, p.SmoothingSeconds = true, seconds
	return p
}
