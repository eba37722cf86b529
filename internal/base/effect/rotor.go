package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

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

// A rotor is a turning source between two microphones: two delay lines whose lengths
// swing 180° apart, each with a gain in step with its delay. As the source turns away
// from a microphone, it is heard flat and fading; at the far point it is in tune, and quietest.
type rotor struct {
	motor
	line        *sweptDelay
	framesPerCm float64
	voicing     course[rotorVoicing]
	// taps are each route's to the left microphone and the right. Those after so many are silent.
	taps        [len(routes)][2]tap
	routesHeard int
}

// A rotorVoicing is how a rotor sounds.
type rotorVoicing struct {
	swingFrames float64 // the radius
	pattern     pattern
	gains       [len(routes)]float64
}

// headings holds the cosine and the sine of each route's degrees.
var headings = func() (h [len(routes)]struct{ cos, sin float64 }) {
	for i, route := range routes {
		h[i].sin, h[i].cos = math.Sincos(route.degrees * math.Pi / 180)
	}
	return h
}()

func newRotor(kernels *kernel.Set, rate float64) rotor {
	r := rotor{framesPerCm: rate / soundCmPerSecond}
	longestCm := 0.0
	for _, route := range routes {
		longestCm = max(longestCm, 2*maxRadiusCm+route.detourCm)
	}
	r.line = newSweptDelay(kernels, longestCm*r.framesPerCm)
	return r
}

// erase forgets the sound, and settles on the shape.
func (r *rotor) erase() {
	r.voicing.settle()
	r.line.erase()
}

// shape sets how the rotor sounds. Its mean power gain is level², whatever the rest.
func (r *rotor) shape(radiusCm float64, p pattern, strengths routeStrengths, level float64) {
	v := rotorVoicing{swingFrames: radiusCm * r.framesPerCm, pattern: p}
	power := 0.0
	for i, route := range routes {
		v.gains[i] = route.gain * strengths[route.kind]
		power += v.gains[i] * v.gains[i] * p.power()
	}
	for i := range v.gains {
		v.gains[i] *= level / math.Sqrt(power)
	}
	r.voicing.add(v)
}

func (r *rotor) plan(frames int) {
	c := r.voicing.next()
	cos, sin := r.motor.plan(frames)
	r.routesHeard = len(routes)
	for r.routesHeard > 0 && c[0].gains[r.routesHeard-1] == 0 && c.latest().gains[r.routesHeard-1] == 0 {
		r.routesHeard--
	}
	for n := range r.routesHeard {
		var gains, delays [2]points
		meanFrames := (maxRadiusCm + routes[n].detourCm) * r.framesPerCm
		for i := range c {
			p, gain := &c[i].pattern, c[i].gains[n]
			facing := cos[i]*headings[n].cos + sin[i]*headings[n].sin // 1 towards the left microphone, -1 towards the right
			even, louder := gain*(p.side+p.bend*facing*facing), gain*p.lean*facing
			nearer := facing * c[i].swingFrames
			gains[0][i], gains[1][i] = even+louder, even-louder
			delays[0][i], delays[1][i] = meanFrames-nearer, meanFrames+nearer
		}
		for side := range r.taps[n] {
			r.line.aim(&r.taps[n][side], &gains[side], &delays[side], frames)
		}
	}
}

// play takes the line's input, and adds what the microphones hear.
func (r *rotor) play(left, right []float32, from int) {
	r.line.write(len(left))
	for n := range r.routesHeard {
		r.line.read(left, 0, &r.taps[n][0], from)
		r.line.read(right, 1, &r.taps[n][1], from)
	}
	r.motor.play(len(left))
}
