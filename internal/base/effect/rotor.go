package effect

import "math"

const (
	soundCmPerSecond = 34300
	maxRadiusCm      = 40
)

// A route is one way from a rotor to the left microphone. The right one's is its mirror
// image, 180° round.
type route struct {
	degrees  float64 // where the rotor points when it sends most sound this way
	detourCm float64
	gain     float64 // with reflections at 1
}

// routes are the direct sound and two reflections from the cabinet's walls. The walls
// are not symmetric, so the direction of turning can be heard, and their gains have
// opposite signs, so that they leave the level of the bass alone.
var routes = [...]route{
	{degrees: 0, detourCm: 0, gain: 1},
	{degrees: 110, detourCm: 59, gain: 0.5},
	{degrees: 215, detourCm: 103, gain: -0.4},
}

// A tap is a route in the units of the sample loop.
type tap struct {
	cos, sin   float64
	meanFrames float64
	gain       float64
}

// A rotor is a turning source between two microphones: two delay lines whose lengths
// swing 180° apart, each with a gain in step with its delay. As the source turns away
// from a microphone, it is heard flat and fading; at the far point it is in tune, and quietest.
type rotor struct {
	motor
	left, right sweptDelay
	taps        [len(routes)]tap
	framesPerCm float64
	swingFrames float64 // the radius
	depth       float64 // of the amplitude modulation, 0 to 1
}

func newRotor(rate float64) rotor {
	r := rotor{framesPerCm: rate / soundCmPerSecond}
	longest := 0.0
	for i, route := range routes {
		t := &r.taps[i]
		t.sin, t.cos = math.Sincos(route.degrees * math.Pi / 180)
		t.meanFrames = (maxRadiusCm + route.detourCm) * r.framesPerCm
		longest = max(longest, t.meanFrames+maxRadiusCm*r.framesPerCm)
	}
	r.left, r.right = newSweptDelay(longest), newSweptDelay(longest)
	return r
}

func (r *rotor) reset() {
	r.motor.reset()
	r.left.erase()
	r.right.erase()
}

// shape sets how the rotor sounds. Its mean power gain is level², whatever the rest.
func (r *rotor) shape(radiusCm, depth, reflections, level float64) {
	r.swingFrames, r.depth = radiusCm*r.framesPerCm, depth
	power := 0.0
	for i := range r.taps {
		gain := routes[i].gain
		if routes[i].detourCm > 0 {
			gain *= reflections
		}
		r.taps[i].gain = gain
		power += gain * gain * (1 + depth*depth/2)
	}
	scale := level / math.Sqrt(power)
	for i := range r.taps {
		r.taps[i].gain *= scale
	}
}

// play takes one frame and gives what the microphones hear.
func (r *rotor) play(inLeft, inRight float64) (left, right float64) {
	r.step()
	r.left.write(inLeft)
	r.right.write(inRight)
	for i := range r.taps {
		t := &r.taps[i]
		facing := r.cos*t.cos + r.sin*t.sin // 1 towards the left microphone, -1 towards the right
		nearer, louder := facing*r.swingFrames, facing*r.depth*t.gain
		left += (t.gain + louder) * r.left.read(t.meanFrames-nearer)
		right += (t.gain - louder) * r.right.read(t.meanFrames+nearer)
	}
	return left, right
}
