package panel

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

const drawbarPrefix = "organ.bar"

var drawbarFeet = [...]string{"16", "5 1/3", "8", "4", "2 2/3", "2", "1 3/5", "1 1/3", "1"}

// A field is a parameter at one place in a patch: the top, a layer or a control.
type field struct {
	patch.Param
	key string
}

func newField(key string) field {
	param, _ := patch.Lookup(key)
	return field{param, key}
}

// drawbar returns which drawbar the field is, counted from 0.
func (f field) drawbar() (bar int, ok bool) {
	digit, ok := strings.CutPrefix(f.key, drawbarPrefix)
	if !ok {
		return 0, false
	}
	return int(digit[0] - '1'), true
}

func (f field) label() string {
	if bar, ok := f.drawbar(); ok {
		return "drawbar " + drawbarFeet[bar] + "'"
	}
	return strings.TrimPrefix(f.key, "layer.")
}

// table is the table that holds the field.
func (f field) table() string { return f.key[:max(strings.LastIndex(f.key, "."), 0)] }

// dormant reports whether the field is of an effect or an organ that the patch lacks.
func (f field) dormant(p *patch.Patch) bool {
	return !f.PerLayer && f.table() != "" && !p.Has(f.table())
}

// unset reports whether the field has no value at all, not even a default.
func (f field) unset(p *patch.Patch) bool {
	_, isDrawbar := f.drawbar()
	return f.Default == "" && !isDrawbar && !p.Has(f.key)
}

func (f field) number(p *patch.Patch) float64 {
	if f.Kind == patch.KindSwitch && f.dormant(p) {
		return 0
	}
	return p.Number(f.key)
}

// text is the value as it would be typed.
func (f field) text(p *patch.Patch) string {
	switch _, isDrawbar := f.drawbar(); {
	case f.Kind == patch.KindSwitch:
		return [...]string{"off", "on"}[int(f.number(p))]
	case isDrawbar:
		return formatNumber(f.number(p))
	}
	return p.Text(f.key)
}

// removal is the setting that takes the field out. A control goes with a key that it needs.
func (f field) removal() string {
	if f.Key == "control.NAME.source" || f.Key == "control.NAME.target" {
		return f.table() + "="
	}
	return f.key + "="
}

// limits describes the values that the field takes.
func (f field) limits() string {
	switch f.Kind {
	case patch.KindNumber, patch.KindInteger:
		return strings.TrimSpace(fmt.Sprintf("%g to %g %s", f.Min, f.Max, f.Unit))
	case patch.KindChoice:
		return strings.Join(f.Choices, ", ")
	case patch.KindSwitch:
		return "on, off"
	case patch.KindList:
		return "a list"
	default:
		return "text"
	}
}

// stepped returns the value some steps up or down, unless the field can only be typed.
func (f field) stepped(p *patch.Patch, steps int) (value string, ok bool) {
	now, direction := f.number(p), cmp.Compare(steps, 0)
	switch f.Kind {
	case patch.KindText, patch.KindList:
		return "", false
	case patch.KindSwitch:
		return strconv.FormatBool(now == 0), true
	case patch.KindChoice:
		return f.Choices[(int(now)+direction+len(f.Choices))%len(f.Choices)], true
	}
	if f.unset(p) { // 0 Hz, or a decay of 0 s, would be silence
		return formatNumber(cmp.Or(map[string]float64{"Hz": 440}[f.Unit], 1)), true
	}
	const nudge = 1e-6 // keeps rounding from landing on the same mark again
	for range steps * direction {
		size := f.stepSize(math.Abs(now + float64(direction)*nudge))
		mark := math.Floor(now*float64(direction)/size+nudge) + 1
		now = min(max(mark*size*float64(direction), f.Min), f.Max)
	}
	return formatNumber(now), true
}

// stepSize is even where a field's range is small, and otherwise a round 4 to 10% of the value.
func (f field) stepSize(magnitude float64) float64 {
	_, isDrawbar := f.drawbar()
	switch {
	case isDrawbar, f.Kind == patch.KindInteger, f.Unit == "semitones":
		return 1
	case f.Max <= 1:
		return 0.05
	case f.Unit == "degrees":
		return 15
	case f.Unit == "dB/octave":
		return 0.5
	case strings.HasSuffix(f.Key, "ratio"):
		return 0.1
	}
	smallest := cmp.Or(map[string]float64{"s": 0.002, "cents": 1, "rpm": 1, "cm": 1}[f.Unit], 0.1)
	if strings.HasSuffix(f.Key, "level") {
		smallest = 0.05
	}
	if magnitude < smallest {
		return smallest
	}
	decade := math.Pow(10, math.Floor(math.Log10(magnitude)))
	switch {
	case magnitude < 2*decade:
		return max(decade/10, smallest)
	case magnitude < 5*decade:
		return max(decade/5, smallest)
	}
	return max(decade/2, smallest)
}

// position places a value from 0 to 1 on a gauge, which is logarithmic for a wide range.
func (f field) position(value float64) float64 {
	const widestEvenRange, knee = 8, 0.1
	if f.Min < 0 || f.Max <= widestEvenRange || f.Kind == patch.KindInteger {
		return (value - f.Min) / max(f.Max-f.Min, knee)
	}
	return math.Log1p((value-f.Min)/knee) / math.Log1p((f.Max-f.Min)/knee)
}

func formatNumber(x float64) string {
	const resolution = 1e6
	if x = math.Round(x*resolution) / resolution; x == 0 {
		return "0" // never -0
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
