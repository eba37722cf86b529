package session

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// A Field is a parameter at one place in a patch: the top, a layer or a control.
type Field struct {
	patch.Param
	Key string // with the name of its layer or control, which Param.Key leaves out
}

// FieldOf returns the field of a key. Its Param is zero if the key is unknown.
func FieldOf(key string) Field {
	param, _ := patch.Lookup(key)
	return Field{param, key}
}

// Table is the table that holds the field.
func (f Field) Table() string { return tableOf(f.Key) }

// Dormant reports whether the field is of an effect, a filter or an organ that the patch lacks.
func (f Field) Dormant(p *patch.Patch) bool {
	optional := !f.PerLayer || strings.HasPrefix(f.Param.Key, "filter.")
	return optional && f.Table() != "" && !p.Has(f.Table())
}

// ofAbsentManual reports whether the field is a drawbar of a manual that the patch lacks.
func (f Field) ofAbsentManual(p *patch.Patch) bool { return f.Table() == "organ" && f.Unset(p) }

// Unset reports whether the field has no value at all, not even a default.
func (f Field) Unset(p *patch.Patch) bool {
	return f.Default == "" && !p.Has(f.Key) && p.Text(f.Key) == ""
}

// Number is the value as patch.Number gives it, except that a dormant switch is off, and so is the type of a dormant filter.
func (f Field) Number(p *patch.Patch) float64 {
	if f.Kind == patch.KindSwitch && f.Dormant(p) {
		return 0
	}
	if f.Param.Key == "filter.type" && f.Dormant(p) {
		return float64(slices.Index(f.Choices, "off"))
	}
	return p.Number(f.Key)
}

// Text is the value as it would be typed.
func (f Field) Text(p *patch.Patch) string {
	if f.Kind == patch.KindSwitch {
		return [...]string{"off", "on"}[int(f.Number(p))]
	}
	if f.Kind == patch.KindChoice {
		return f.Choices[int(f.Number(p))]
	}
	return p.Text(f.Key)
}

// Sources returns the sources of the controls that move the field.
func (f Field) Sources(p *patch.Patch) (sources []string) {
	for _, name := range p.Controls() {
		if p.Text("control."+name+".target") == f.Key {
			sources = append(sources, p.Text("control."+name+".source"))
		}
	}
	return sources
}

// stepped returns the value some steps up or down, unless the field can only be typed.
func (f Field) stepped(p *patch.Patch, steps int) (value string, ok bool) {
	next := f.Stepped(f.Number(p), steps)
	switch {
	case f.Kind == patch.KindText, f.Kind == patch.KindList:
		return "", false
	case f.Kind == patch.KindChoice:
		return f.Choices[int(next)], true
	case f.Unset(p):
		return formatNumber(f.Start()), true
	}
	return formatNumber(next), true
}

func formatNumber(x float64) string {
	const resolution = 1e6
	x = math.Round(x*resolution) / resolution
	if x == 0 {
		return "0" // never -0
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
