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
	// drawbarManual stands for organ.drawbar_manual, which steers controllers and makes no sound.
	drawbarManual bool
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
	if key == drawbarManualKey && p.Has("organ") {
		return Parameter{drawbarManual: true}, nil
	}
	effects := effect.Read(p)
	if knob, ok := effect.KnobFor(key); ok && effects.Has(knob) {
		return Parameter{knob: knob, inEffects: true}, nil
	}
	return Parameter{}, fmt.Errorf("the patch has no table, layer or manual for %q", key)
}

// hasKey is Lookup, except that a filter's key needs a filter.
func hasKey(p *patch.Patch, key string) bool {
	_, err := Lookup(p, key)
	layer, _, inFilter := strings.Cut(key, "filter.")
	return err == nil && (!inFilter || p.Has(layer+"filter") || p.Has("filter"))
}

// isZoneWide reports whether a controller moves the key for the whole zone, and not for its channel's notes alone.
func (p Parameter) isZoneWide() bool {
	return p.inEffects || p.drawbarManual || p.inVoice.IsOnConsole()
}

func (p Parameter) isRotorSpeed() bool { return p.inEffects && p.knob == effect.RotarySpeed }
