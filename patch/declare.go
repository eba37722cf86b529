package patch

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/param"
)

// These are the words that the table of parameters is written in.

// kinds gives each kind of declaration its public Kind.
var kinds = map[param.Kind]Kind{
	param.KindNumber: KindNumber, param.KindInteger: KindInteger, param.KindSwitch: KindSwitch,
	param.KindChoice: KindChoice, param.KindText: KindText, param.KindList: KindList,
}

func declare(p param.Param) Param {
	return Param{
		ID: p.ID, Key: p.Key, Unit: p.Unit, Help: p.Help, Default: p.Default,
		Kind: kinds[p.Kind], Min: p.Min, Max: p.Max, Choices: p.Choices, Smoothed: p.Live,
		declared: p, read: (*param.Param).Read,
	}
}

func number(id uint32, key string, scale param.Scale, low, high float64, initial, help string) Param {
	return declare(param.Number(id, key, scale, low, high, initial, help))
}

func integer(id uint32, key string, low, high float64, initial, help string) Param {
	return declare(param.Integer(id, key, low, high, initial, help))
}

func toggle(id uint32, key, initial, help string) Param {
	return declare(param.Switch(id, key, initial, help))
}

func choice(id uint32, key, initial, help string, choices ...string) Param {
	return declare(param.Choice(id, key, initial, help, choices...))
}

func words(id uint32, key, initial, help string) Param {
	return declare(param.Text(id, key, initial, help))
}

func list(id uint32, key string, low, high float64, initial, help string, read param.Reader) Param {
	return declare(param.List(id, key, low, high, initial, help)).readBy(read)
}

// smoothed makes it a live parameter of the voices.
func (p Param) smoothed() Param {
	p.declared = p.declared.Smoothed(param.NoteSmoothingSeconds)
	p.Smoothed = true
	return p
}

// startingAt gives a number without a default the value that a view first sets it to.
func (p Param) startingAt(value float64) Param {
	p.declared.Start = value
	return p
}

// inStepsOf is for an integer that takes only the multiples of a step.
func (p Param) inStepsOf(step float64) Param {
	p.declared.Step = step
	return p
}

func (p Param) labelled(label string) Param {
	p.Label = label
	return p
}

func (p Param) readBy(read param.Reader) Param {
	p.read = read
	return p
}

// in puts parameters into a table of the format, and into a group for views.
func in(table, group string, lists ...[]Param) []Param {
	all := slices.Concat(lists...)
	for i := range all {
		p := &all[i]
		p.Key = join(table, p.Key)
		p.Group = group
		p.Label = cmp.Or(p.Label, p.Key)
	}
	return all
}

func perLayer(all []Param) []Param {
	for i := range all {
		all[i].PerLayer = true
	}
	return all
}
