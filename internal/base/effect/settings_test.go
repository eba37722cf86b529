package effect

import (
	"math"
	"testing"
)

func TestSettingsKnowWhichEffectsArePresent(t *testing.T) {
	echoing, switchedOff, hall := settings(nil, echoOn), settings(turns{echoOn: 0}, echoOn), settings(nil, echoOn, reverbOn)
	for what, holds := range map[string]bool{
		"no tables read as the zero value":       settings(nil) == Settings{},
		"an echo has its knobs and no others":    echoing.Has(echoMix) && !echoing.Has(reverbMix) && !echoing.Has(MaxKnobs-1),
		"an absent effect's knobs are 0":         echoing.Values[reverbDecay] == 0 && hall.Values[reverbDecay] == 2,
		"an effect that is off is still present": switchedOff.Has(echoOn) && switchedOff.Choice() == echoing.Choice(),
		"a reverb is another effect":             hall.Choice() != echoing.Choice(),
		"only a reverb reverberates":             hall.Reverberates() && !echoing.Reverberates(),
	} {
		if !holds {
			t.Error("not so:", what)
		}
	}
}

func TestOnlyTheEffectsLiveKeysAreKnobs(t *testing.T) {
	for key, want := range map[string]bool{"organ.scanner": true, "echo.mix": true, "rotary.wheel": false, "mix": false, "": false} {
		if k, ok := KnobFor(key); ok != want || ok && k.Key() != key {
			t.Errorf("KnobFor(%q) is %q, %v", key, k.Key(), ok)
		}
	}
}

func TestLimitKeepsAKnobInRangeAndASwitchWhole(t *testing.T) {
	for _, c := range []struct {
		knob        Knob
		value, want float64
	}{
		{echoFeedback, 0.4, 0.4}, {echoFeedback, 1, 0.95}, {echoTime, math.NaN(), 0.01},
		{echoOn, 0.4, 0}, {RotarySpeed, 0.6, Fast}, {RotarySpeed, math.Inf(1), Stop},
	} {
		between(t, c.knob.Key(), c.knob.Limit(c.value), c.want, c.want)
	}
}
