package patch

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// These are the words that the table of parameters is written in.

// A reader checks a TOML value against a parameter. Its error says what the
// value must be.
type reader func(*Param, syntax.Value) (value, error)

func number(key, unit string, low, high float64, initial, help string) Param {
	return Param{Key: key, Unit: unit, Min: low, Max: high, Default: initial, Help: help, Kind: KindNumber, read: readNumber}
}

func integer(key string, low, high float64, initial, help string) Param {
	return Param{Key: key, Min: low, Max: high, Default: initial, Help: help, Kind: KindInteger, read: readInteger}
}

func toggle(key, initial, help string) Param {
	return Param{Key: key, Max: 1, Default: initial, Help: help, Kind: KindSwitch, read: readSwitch}
}

func choice(key, initial, help string, choices ...string) Param {
	return Param{Key: key, Max: float64(len(choices) - 1), Choices: choices, Default: initial, Help: help, Kind: KindChoice, read: readChoice}
}

func words(key, initial, help string) Param {
	return Param{Key: key, Default: initial, Help: help, Kind: KindText, read: readText}
}

func list(key string, low, high float64, initial, help string, read reader) Param {
	return Param{Key: key, Min: low, Max: high, Default: initial, Help: help, Kind: KindList, read: read}
}

func (p Param) smoothed() Param {
	p.Smoothed = true
	return p
}

func (p Param) readBy(read reader) Param {
	p.read = read
	return p
}

func in(table string, groups ...[]Param) []Param {
	all := slices.Concat(groups...)
	for i := range all {
		all[i].Key = join(table, all[i].Key)
	}
	return all
}

func perLayer(all []Param) []Param {
	for i := range all {
		all[i].PerLayer = true
	}
	return all
}
