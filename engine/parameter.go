package engine

import (
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// A Parameter is a live key of a patch, in the form that [SetParameter] takes. It
// holds through edits of the patch, until layers are added, removed or reordered.
// The zero value changes nothing.
type Parameter struct {
	inVoice   voice.Parameter
	knob      effect.Knob
	inEffects bool
}

// Lookup finds a key, such as "index.max", "layer.tine.level" or "reverb.mix", that can
// change while the patch sounds. It may allocate, so it is not for the audio callback.
func Lookup(p *patch.Patch, key string) (Parameter, error) {
	key = strings.ToLower(key)
	declared, known := patch.Lookup(key)
	if !known {
		return Parameter{}, fmt.Errorf("%q is not a key of a patch", key)
	}
	if !declared.Smoothed {
		return Parameter{}, fmt.Errorf("%q cannot change while a note sounds", key)
	}
	if inVoice, ok := voice.Lookup(p, key); ok {
		return Parameter{inVoice: inVoice}, nil
	}
	effects := effect.Read(p)
	if knob, ok := effect.KnobFor(key); ok && effects.Has(knob) {
		return Parameter{knob: knob, inEffects: true}, nil
	}
	return Parameter{}, fmt.Errorf("the patch has no table or layer for %q", key)
}

func (p Parameter) isRotorSpeed() bool { return p.inEffects && p.knob == effect.RotarySpeed }
