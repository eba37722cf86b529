package effect

import "math"

const (
	soundCmPerSecond = 34300
	maxRadiusCm      = 40
)

// A route is one way from a rotor to the left microphone. The right one's is its mirror
// image, 180° round.
type route struct {
	kind     routeKind
	degrees  float64 // where the rotor points when it sends most sound this way
	detourCm float64
	gain     float64 // at full strength
}

type routeKind int

const (
	direct routeKind = iota
	offWall
	offRim
	routeKinds
)

// routeStrengths scales the gain of each kind of route.
type routeStrengths [routeKinds]float64

// routes are the direct sound, two reflections from the cabinet's walls, and the sound that
// leaves by the two sides of the horn's rim. Nothing is symmetric, so the direction of turning
// can be heard, and each pair's gains have opposite signs, so that they leave the level of the
// bass alone.
//
// The rim's routes gain on the direct one and lose to it by more wavelengths the higher the
// pitch is. So they give the horn lobes: few near the crossover, and many at the top.
var routes = [...]route{
	{kind: direct, degrees: 0, detourCm: 0, gain: 1},
	{kind: offWall, degrees: 110, detourCm: 59, gain: 0.5},
	{kind: offWall, degrees: 215, detourCm: 103, gain: -0.4},
	{kind: offRim, degrees: 50, detourCm: 30, gain: 0.62},
	{kind: offRim, degrees: 297, detourCm: 24, gain: -0.65},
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
	tapsHeard   int // those after so many are silent
	framesPerCm float64
	swingFrames float64 // the radius
	pattern     pattern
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
func (r *rotor) shape(radiusCm float64, p pattern, strengths routeStrengths, level float64) {
	r.swingFrames, r.pattern = radiusCm*r.framesPerCm, p
	power := 0.0
	for i, route := range routes {
		gain := route.gain * strengths[route.kind]
		r.taps[i].gain = gain
		power += gain * gain * p.power()
		if gain != 0 {
			r.tapsHeard = i + 1
		}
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
	p := &r.pattern
	for i := range r.taps[:r.tapsHeard] {
		t := &r.taps[i]
		facing := r.cos*t.cos + r.sin*t.sin // 1 towards the left microphone, -1 towards the right
		gain := t.gain * (p.side + p.bend*facing*facing)
		nearer, louder := facing*r.swingFrames, facing*p.lean*t.gain
		left += (gain + louder) * r.left.read(t.meanFrames-nearer)
		right += (gain - louder) * r.right.read(t.meanFrames+nearer)
	}
	return left, right
}
