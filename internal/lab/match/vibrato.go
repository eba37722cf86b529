package match

import "math"

const (
	slowestVibratoHz, fastestVibratoHz = 2.5, 10
	widestVibratoCents                 = 120
	// A vibrato is at least so deep, and explains at least this share of the pitch's movement.
	leastVibratoCents, leastVibratoShare = 2.5, 0.4
	leastVibratoCycles                   = 2.5
)

// A vibrato is the engine's LFO on the pitch. The zero value is none.
type vibrato struct{ hz, cents, degrees, delaySeconds float64 }

// onset follows the engine's: nothing for the delay, and a rise over as long again.
func (v vibrato) onset(seconds float64) float64 {
	if seconds >= 2*v.delaySeconds {
		return 1
	}
	return max(seconds/v.delaySeconds-1, 0)
}

// ratio is what the vibrato multiplies every frequency by.
func (v vibrato) ratio(seconds float64) float64 {
	return math.Exp2(v.onset(seconds) * v.cents / 1200 * math.Sin(2*math.Pi*(v.hz*seconds+v.degrees/360)))
}

// findVibrato fits a sine to the pitch, at every rate and a few delays.
func findVibrato(p pitchTrack, seconds float64) vibrato {
	track, power, g := p.cents, p.power, p.grid
	total := 0.0
	for t := range track {
		total += power[t] * track[t] * track[t]
	}
	var found vibrato
	most := leastVibratoShare * total
	for _, delay := range []float64{0, 0.1, 0.2, 0.35, 0.6} {
		for hz := max(slowestVibratoHz, leastVibratoCycles/seconds); hz < fastestVibratoHz; hz += 0.05 / seconds {
			v := vibrato{hz: hz, delaySeconds: delay}
			var sin, cos, weight float64
			for t := range track {
				s, c := math.Sincos(2 * math.Pi * hz * g.seconds(t))
				onset := v.onset(g.seconds(t))
				sin, cos, weight = sin+power[t]*onset*track[t]*s, cos+power[t]*onset*track[t]*c, weight+power[t]*onset*onset/2
			}
			v.cents, v.degrees = math.Hypot(sin, cos)/weight, math.Atan2(cos, sin)*180/math.Pi
			if explained := v.cents * v.cents * weight; explained > most && v.cents > leastVibratoCents {
				found, most = v, explained
			}
		}
	}
	return found
}
