package record

import (
	"slices"
	"strconv"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// AnswersToPress reports whether a control's target is an action that takes a press, and not a position.
func AnswersToPress(target string) bool {
	action := engine.Action(target)
	return slices.Contains(engine.Actions(), action) && action != engine.Gain && action != engine.BackingGain
}

// Works reports whether a message comes from a control's source, on a channel that the control hears.
func Works(m midi.Message, control engine.Control) bool {
	if control.Channel != 0 && control.Channel != midi.Channel(m.Status)+1 {
		return false
	}
	switch midi.Kind(m.Status) {
	case midi.Control:
		return control.Source == "cc"+strconv.Itoa(int(m.Data1))
	case midi.Bend:
		return control.Source == "bend"
	case midi.Pressure:
		return control.Source == "aftertouch"
	}
	return false
}
