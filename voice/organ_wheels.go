package voice

import "math"

const (
	fullDrawbar   = 8
	drawbarStepDB = 3

	// The wheels run from C1 (pedals) or C2 to F♯8. These lie a quarter tone outside.
	lowestPedalHz = 31.8
	lowestWheelHz = 63.5
	topWheelHz    = 6093

	softPercussionDB      = -6
	percussionDropDB      = -4.4
	fastPercussionSeconds = 1
	slowPercussionSeconds = 4

	// At full leakage, a drawbar lets through this much of the wheel that shares a
	// compartment with its own, and of the next contact under the key.
	compartmentLeak, wiringLeak = 0.032, 0.02

	// A manual runs from C2 to C7, and its resistance wires come in steps of 3.5 dB.
	middleKey, lowestManualKey, topManualKey = 60, 36, 96
	taperStepDB                              = 3.5
)

// taperSteps are each drawbar's steps at the bottom and at the top of a manual. All are level around middle C.
var taperSteps = [Drawbars][2]float64{{-3, 2}, {-1, 2}, {-2, 2}, {-1, -1}, {2, -2}, {2, -2}, {1, -2}, {0, -2}, {0, -2}}

// readStop returns the frequency of an organ's layer and the factor on its level, and times its percussion.
func (l *layer) readStop(p *parameters, v *Voice) (hz, gain float64) {
	s, c := l.pair.stop, &v.console
	hz = s.foldBack(v.hz * l.pair.transpose)
	switch s.kind {
	case drawbarStop:
		return hz, c.contactGain(s.manual, s.bar) * c.manualGain(s, v.key)
	case leakStop:
		interval, shares := compartmentInterval(hz)
		if shares {
			gain = c[leakage] * compartmentLeak * c.drawbarGain(s.manual, s.bar) * c.manualGain(s, v.key)
		}
		return hz * semitones(interval), gain
	case percussionStop:
		p.set(ampEnvelope.decay, lerp(fastPercussionSeconds, slowPercussionSeconds, c[percussionSlow]))
		return hz, c.percussionGain()
	default:
		return hz, l.clickGain
	}
}

// foldBack moves a frequency by octaves to where there is a wheel for it.
func (s *stop) foldBack(hz float64) float64 {
	lowest := lowestWheelHz
	if s.manual == Pedals {
		lowest = lowestPedalHz
	}
	for hz < lowest {
		hz *= 2
	}
	for hz > topWheelHz {
		hz /= 2
	}
	return hz
}

// compartmentInterval returns the semitones from a wheel to the other in its compartment of the generator.
// Most pairs are four octaves apart. The top seven wheels share with F4 to B4, and C4 to E4 stand alone.
func compartmentInterval(hz float64) (semitones float64, shares bool) {
	switch wheel := int(12 * math.Log2(hz/lowestPedalHz)); { // C1 is 0
	case wheel < 36:
		return 48, true
	case wheel < 41:
		return 0, false
	case wheel < 48:
		return 43, true
	case wheel < 84:
		return -48, true
	default:
		return -43, true
	}
}

// isBorrowed reports whether percussion has taken a drawbar's contact, as it takes the last of the upper manual's.
func (c *console) isBorrowed(manual Manual, bar int) bool {
	return c[percussion] != 0 && manual == Upper && bar == Drawbars-1
}

// drawbarGain falls 3 dB a step, and from 1 fades to nothing at 0.
func (c *console) drawbarGain(manual Manual, bar int) float64 {
	position := c[drawbarKey(manual, bar)]
	if position == 0 || c.isBorrowed(manual, bar) {
		return 0
	}
	return min(position, 1) * decibels(drawbarStepDB*(max(position, 1)-fullDrawbar))
}

// contactGain is how much is heard of the wheel on one of a key's contacts: through its own
// drawbar, and through the others, into whose wires it leaks less the further away they are.
func (c *console) contactGain(manual Manual, bar int) float64 {
	gain := c.drawbarGain(manual, bar)
	if c[leakage] == 0 || c.isBorrowed(manual, bar) {
		return gain
	}
	for other := range Drawbars {
		if other != bar {
			gain += c[leakage] * wiringLeak * c.drawbarGain(manual, other) / math.Abs(float64(other-bar))
		}
	}
	return gain
}

// manualGain is what the taper and the percussion's drop do to a drawbar on a key.
func (c *console) manualGain(s *stop, key int) float64 {
	var db float64
	if s.manual != Pedals {
		ends := taperSteps[s.bar]
		below := min(max(float64(middleKey-key)/(middleKey-lowestManualKey), 0), 1)
		above := min(max(float64(key-middleKey)/(topManualKey-middleKey), 0), 1)
		db = c[taper] * taperStepDB * math.Round(below*ends[0]+above*ends[1])
	}
	if s.manual == Upper && c[percussion] != 0 && c[percussionSoft] == 0 {
		db += c[percussionDrop] * percussionDropDB
	}
	return decibels(db)
}

func (c *console) percussionGain() float64 {
	return min(c[percussion], 1) * decibels(c[percussionSoft]*softPercussionDB)
}

// joinWheel gives a wheel the phase of an earlier note on the same wheel, if a
// bend has taken that off the engine's clock. It leaves any other layer alone.
func (l *layer) joinWheel(v *Voice, now int64) {
	if !l.pair.stop.isWheel() {
		return
	}
	const sameFrequency = 1e-9
	target := l.ramp.to.carrier
	for _, earlier := range v.pool.active {
		for i := 0; earlier.offClock && earlier.born < now && i < earlier.used; i++ {
			other := &earlier.layers[i]
			if other == l || other.ended || other.dormant() || !other.pair.stop.isWheel() || math.Abs(other.ramp.to.carrier-target) > sameFrequency*target {
				continue
			}
			// What is left of its bend will put it further ahead.
			carrier, x := other.arcs.carrier, other.progress(now)
			ahead := (carrier.At(x) - target) * float64(max(other.ramp.end-now, 0)) / 2
			l.carrierTurns = fraction(other.carrierTurns + float64(other.frames)*carrier.Area(x) + ahead)
			v.offClock = true
			return
		}
	}
}
