package scene

import (
	"fmt"
	"math"
)

const (
	soundMetresPerSecond = 343.0
	dopplerCents         = 150 // reach of the doppler controller each way: enough for 28 m/s
	roadStepSeconds      = 0.02
)

// vehicle is a part that can drive. A controller shifts both of its operators,
// and so every partial, and it fades in and out of earshot.
func (s *score) vehicle(name string, settings ...string) *part {
	for _, operator := range []string{"carrier", "modulator"} {
		settings = append(settings,
			fmt.Sprintf("control.%s.source=%d", operator, doppler),
			fmt.Sprintf("control.%s.target=%[1]s.detune", operator),
			fmt.Sprintf("control.%s.range=[-%d, %[2]d]", operator, dopplerCents))
	}
	return s.part(name, append(settings, "amp.attack=1", "amp.release=2")...)
}

// A road runs from left to right in front of the listener.
type road struct {
	metresAway, metresPerSecond float64
}

// drive sounds a vehicle along the road. It is nearest halfway through.
func (r road) drive(at, length float64, vehicle *part) {
	for t := 0.0; t < length; t += roadStepSeconds {
		along := r.metresPerSecond * (t - length/2)
		distance := math.Hypot(along, r.metresAway)
		bearing := along / distance // -1 far to the left, 1 far to the right
		cents := -1200 * math.Log2(1+bearing*r.metresPerSecond/soundMetresPerSecond)

		vehicle.set(at+t, doppler, centred(cents/dopplerCents))
		vehicle.set(at+t, pan, centred(0.8*bearing))
		// Amplitude goes as 1/distance, and as the square of the volume controller.
		vehicle.set(at+t, volume, int(math.Round(127*math.Sqrt(r.metresAway/distance))))
	}
	vehicle.note(at, length, anyKey)
}

// centred is the controller value for a position from -1 to 1.
func centred(position float64) int { return int(math.Round(63.5 * (1 + position))) }
