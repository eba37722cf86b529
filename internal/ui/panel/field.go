package panel

import (
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// labelOf is a field's label, after the name of its layer or control.
func labelOf(f session.Field) string {
	if f.Key == f.Param.Key {
		return f.Label
	}
	return strings.TrimPrefix(f.Key, "layer.")
}

// limitsOf describes the values that a field takes.
func limitsOf(f session.Field) string {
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

// helpFor says what a field does in a patch.
func helpFor(f session.Field, p *patch.Patch) string {
	help := f.Help + "."
	if manual, feet, ok := strings.Cut(f.Label, "drawbar "); ok {
		help = "How far the " + manual + feet + " drawbar is pulled out, at 3 dB a step."
	}
	if f.Key == "index.max" {
		help = "Brightness: the higher the index, the more sidebands. " + help
	}
	if f.Dormant(p) {
		help += " Changing it adds [" + f.Table() + "] to the patch."
	}
	for _, source := range f.Sources(p) {
		help += " Moved by " + source + "."
	}
	return help
}

// drawbarKeys are those of a manual, as organ.drawbar_manual names it, from the longest pipe.
func drawbarKeys(manual string) (keys []string) {
	prefix := map[string]string{"upper": "organ.bar", "lower": "organ.lower_bar", "pedals": "organ.pedal_bar"}[manual]
	for bar := range voice.Drawbars {
		keys = append(keys, fmt.Sprint(prefix, bar+1))
	}
	return keys
}
