package engine

import (
	"cmp"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

// zoneSettings are the values of a Zone that need no compiling.
type zoneSettings struct {
	keys, velocities   span
	onlyChannel, input int
	ignores            Gestures
	transpose          int
	drums              bool
	balance            balance
	strip              Strip
}

// A span is the lowest and the highest of some keys or velocities.
type span [2]int

// spanOf takes the zero value for all.
func spanOf(ends [2]int) span { return cmp.Or(span(ends), span{0, midi.MaxData}) }

func (s span) holds(n uint8) bool { return s[0] <= int(n) && int(n) <= s[1] }

func settingsOf(z *Zone) zoneSettings {
	return zoneSettings{
		keys: spanOf(z.Keys), velocities: spanOf(z.Velocities), onlyChannel: z.OnlyChannel, input: z.Input,
		ignores: z.Ignores, transpose: z.Transpose, drums: z.Drums, balance: balance{z.GainDB, z.Pan}, strip: z.Strip,
	}
}

func (z *liveZone) covers(key heldKey) bool {
	return z.keys.holds(key.key) && z.velocities.holds(key.velocity) && key.isOn(z.input)
}
