package param

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// These read the keys that the controls of patches and of controller profiles share.

// topController is the last MIDI controller before the channel mode messages.
const topController = midi.CCSoundOff - 1

// sources gives the normal form of each knob, wheel and pedal that has a name.
var sources = map[string]string{
	"wheel": "cc1", "breath": "cc2", "foot": "cc4", "expression": "cc11", "sustain": "cc64", "timbre": "cc74",
	"aftertouch": "aftertouch", "pressure": "aftertouch", "bend": "bend",
}

// ReadSource returns a control's source as "cc0" to "cc119", "bend", "aftertouch" or one of the others.
func ReadSource(v syntax.Value, others ...string) (syntax.Value, error) {
	name := strings.ToLower(v.Text)
	if v.Kind == syntax.Number {
		name = v.String()
	}
	if normal, ok := sources[name]; ok {
		return syntax.StringOf(normal), nil
	}
	if controller, isMacro := MacroController(name); isMacro {
		name = strconv.Itoa(controller)
	}
	if slices.Contains(others, name) {
		return syntax.StringOf(name), nil
	}
	if n, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(name, "cc"))); err == nil && 0 <= n && n <= topController {
		return syntax.StringOf("cc" + strconv.Itoa(n)), nil
	}
	named := slices.AppendSeq(slices.Clone(others), maps.Keys(sources))
	slices.Sort(named)
	return v, fmt.Errorf(`it must be a controller from 0 to %d (74 or "cc74"), "macro1" to "macro%d", %s%s`,
		topController, midi.Macros, Either(named), DidYouMean(name, named))
}

// MacroController returns the controller that "macro1" to "macro8" stand for.
func MacroController(name string) (controller int, isMacro bool) {
	digits, isMacro := strings.CutPrefix(name, "macro")
	number, err := strconv.Atoi(strings.TrimSpace(digits))
	return midi.CCFirstMacro + number - 1, isMacro && err == nil && number >= 1 && number <= midi.Macros
}

// ReadRange reads a control's range. It leaves the meaning of the ends to the target's Positions.
func (*Param) ReadRange(v syntax.Value) (syntax.Value, error) {
	if len(v.Items) != 2 {
		return v, errors.New("it must be [from, to], two values of the target")
	}
	for i := range v.Items {
		v.Items[i].Text = strings.ToLower(v.Items[i].Text)
	}
	return v, nil
}

// Positions returns the ends of a range as numbers. Choices and switches may be given by those numbers too.
func (p *Param) Positions(ends []syntax.Value) ([]float64, error) {
	numbers := make([]float64, len(ends))
	for i, end := range ends {
		read := p.Read
		if end.Kind == syntax.Number && p.Kind != KindNumber {
			read = p.readInteger
		}
		v, err := read(end)
		if err != nil {
			return nil, fmt.Errorf("each end %s", strings.TrimPrefix(err.Error(), "it "))
		}
		numbers[i] = v.Number
	}
	return numbers, nil
}
