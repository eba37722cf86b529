package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

// The positions of RotarySpeed.
const (
	Slow = 0
	Fast = 1
	Stop = 2
)

// SpeedNames spells the positions of RotarySpeed.
var SpeedNames = [...]string{Slow: "slow", Fast: "fast", Stop: "stop"}

var (
	rotaryActions = []string{"off", "switch", "toggle", "hold", "brake", "three-way"}

	rpm         = param.Scale{Unit: "rpm", Taper: param.Logarithmic, Step: 1, StepGrows: true, Reach: 10}
	centimetres = param.Scale{Unit: "cm", Taper: param.Logarithmic, Step: 1, StepGrows: true, Reach: 10}
)

// The rotary speaker's parameters. The engine works RotarySpeed as the three options say.
var (
	rotaryTable  = &Table{Name: "rotary", Title: "Rotary speaker"}
	rotaryEffect = definition{table: rotaryTable, build: newRotary}

	RotaryOn    = rotaryTable.onSwitch(1001)
	RotarySpeed = rotaryTable.knob(atOnce, param.Choice(1002, "speed", "slow", "Speed that the rotors start at", SpeedNames[:]...))

	_ = rotaryTable.option(param.Choice(1003, "wheel", "switch", "How the mod wheel changes the speed", rotaryActions...))
	_ = rotaryTable.option(param.Choice(1004, "sustain", "off", "How the sustain pedal changes the speed", rotaryActions...))
	_ = rotaryTable.option(param.Choice(1005, "aftertouch", "off", "How aftertouch changes the speed", rotaryActions...))

	rotaryHornSlow    = rotaryTable.knob(atOnce, param.Number(1006, "horn_slow", rpm, 0, 600, "48", "The horn's slow speed"))
	rotaryHornFast    = rotaryTable.knob(atOnce, param.Number(1007, "horn_fast", rpm, 0, 600, "400", "The horn's fast speed"))
	rotaryDrumSlow    = rotaryTable.knob(atOnce, param.Number(1008, "drum_slow", rpm, 0, 600, "40", "The drum's slow speed"))
	rotaryDrumFast    = rotaryTable.knob(atOnce, param.Number(1009, "drum_fast", rpm, 0, 600, "342", "The drum's fast speed"))
	rotaryHornUp      = rotaryTable.knob(atOnce, param.Number(1010, "horn_up", param.Seconds, 0.01, 20, "0.161", "Time constant of the horn speeding up"))
	rotaryHornDown    = rotaryTable.knob(atOnce, param.Number(1011, "horn_down", param.Seconds, 0.01, 20, "0.321", "Time constant of the horn slowing down"))
	rotaryDrumUp      = rotaryTable.knob(atOnce, param.Number(1012, "drum_up", param.Seconds, 0.01, 20, "4.13", "Time constant of the drum speeding up"))
	rotaryDrumDown    = rotaryTable.knob(atOnce, param.Number(1013, "drum_down", param.Seconds, 0.01, 20, "1.37", "Time constant of the drum slowing down"))
	rotaryHornRadius  = rotaryTable.knob(gentle, param.Number(1014, "horn_radius", centimetres, 0, maxRadiusCm, "19", "Radius of the horn, which sets its Doppler shift"))
	rotaryDrumRadius  = rotaryTable.knob(gentle, param.Number(1015, "drum_radius", centimetres, 0, maxRadiusCm, "22", "Radius of the drum, which sets its Doppler shift"))
	rotaryCrossover   = rotaryTable.knob(quick, param.Number(1016, "crossover", param.Hertz, 200, 3000, "800", "The drum plays below this frequency and the horn above"))
	rotaryDirectivity = rotaryTable.knob(quick, param.Number(1017, "directivity", param.Amount, 0, 1, "0.5", "How much quieter a rotor is when it faces away"))
	rotaryReflections = rotaryTable.knob(quick, param.Number(1018, "reflections", param.Amount, 0, 1, "0.25", "Level of the echoes inside the cabinet"))
	rotaryBalance     = rotaryTable.knob(quick, param.Number(1019, "balance", param.Amount, -1, 1, "0", "From the drum alone to the horn alone"))
	rotaryWidth       = rotaryTable.knob(quick, param.Number(1020, "width", param.Amount, 0, 1, "1", "From mono to full stereo"))
	rotaryCabinet     = rotaryTable.knob(gentle, param.Number(1021, "cabinet", param.Amount, 0, 1, "0", "The colour of the horn, the woofer and the box, with a deeper throb and a lobed horn"))
)

const (
	// hornTopHz is where the horn's driver rolls off: at the organ's highest tonewheel.
	hornTopHz = 6000

	// Depths of amplitude modulation at full directivity. Long waves bend round the drum.
	hornDepth = 0.9
	drumDepth = 0.6

	// hornReach is how far beyond its mouth the cabinet's horn seems to sound, as a share of a
	// small radius. A horn of 19 cm gains 3.5 cm, and the largest gains nothing.
	hornReach = 0.35
)

// cabinetHumps follow the response of setBfree's cabinet, with less tilt, so that chords
// high and low on the keyboard keep their loudness.
var cabinetHumps = [...]hump{
	{hz: 70, q: 1.6, db: 2.5},                // the woofer
	{hz: 140, q: 1.6, db: -1.5},              // the box, which cancels it here
	{hz: 260, q: 1.6, db: 3.5},               // and rings here
	{hz: 760, q: 2, db: -8.5},                // the gap between woofer and horn
	{hz: 4600, q: 3, db: 6.5},                // the resonance of the horn's driver
	{hz: 7500, q: 0.8, db: -16, shelf: true}, // and its fall
}

// rotary is the speaker cabinet: a crossover sends the treble to a horn and the bass
// to a drum, which turn opposite ways. Each channel feeds its own microphone, so a
// panned sound stays on its side.
type rotary struct {
	kernels    *kernel.Set
	rate       float64
	horn, drum rotor
	colour     colour
	// crossover gives the bass and the treble, which also passes the horn's driver. It is a fourth-order
	// Linkwitz-Riley pair, whose bands are in phase and sum to an all-pass.
	crossover cascade

	width course[float64]
	// While the sound is narrowed, each side is so much of its own microphone and of the other.
	narrowed   bool
	own, other kernel.Curve

	pairs pairs
}

func newRotary(kernels *kernel.Set, rate float64) stage {
	return &rotary{
		kernels: kernels, rate: rate, horn: newRotor(kernels, rate), drum: newRotor(kernels, rate),
		colour: newColour(kernels, cabinetHumps[:], rate), crossover: newCascade(kernels, 2, 3),
	}
}

func (r *rotary) reset() {
	r.horn.reset()
	r.drum.reset()
	r.skip(0)
}

func (r *rotary) follow(other stage) {
	leader := other.(*rotary)
	r.horn.follow(&leader.horn.motor)
	r.drum.follow(&leader.drum.motor)
}

// rotorSpeeds gives the speeds that the switch asks for, in radians a frame.
func rotorSpeeds(rate float64, v *knobValues) (horn, drum float64) {
	perRPM := 2 * math.Pi / (60 * rate)
	switch v[RotarySpeed] {
	case Slow:
		return perRPM * v[rotaryHornSlow], -perRPM * v[rotaryDrumSlow]
	case Fast:
		return perRPM * v[rotaryHornFast], -perRPM * v[rotaryDrumFast]
	}
	return 0, 0
}

func (r *rotary) tune(v *knobValues) {
	r.horn.target, r.drum.target = rotorSpeeds(r.rate, v)
	r.horn.pullUp, r.horn.pullDown = pullPerFrame(v[rotaryHornUp], r.rate), pullPerFrame(v[rotaryHornDown], r.rate)
	r.drum.pullUp, r.drum.pullDown = pullPerFrame(v[rotaryDrumUp], r.rate), pullPerFrame(v[rotaryDrumDown], r.rate)

	r.shapeRotors(v)
	r.colour.tune(v[rotaryCabinet])
	low, high := butterworth(v[rotaryCrossover], r.rate, 0, 0, 1), butterworth(v[rotaryCrossover], r.rate, 1, 0, 0)
	r.crossover.tune(low, low, through, high, high, butterworth(hornTopHz, r.rate, 0, 0, 1))
	r.width.add(v[rotaryWidth])
}

func (r *rotary) shapeRotors(v *knobValues) {
	// Balance only turns down. The square leaves no corner in a sweep through the middle.
	toHorn, toDrum := max(v[rotaryBalance], 0), max(-v[rotaryBalance], 0)
	directivity, cabinet := v[rotaryDirectivity], v[rotaryCabinet]
	// The cabinet's shadow and lobes grow quickly with directivity: at a half, the shadow is 15 dB deep.
	focus := 1 - math.Pow(1-directivity, 2.5)
	strengths := routeStrengths{direct: 1, offWall: v[rotaryReflections]}

	drumPattern := leaning(drumDepth*directivity).towards(shadowed(focus), cabinet)
	r.drum.shape(v[rotaryDrumRadius], drumPattern, strengths, 1-toHorn*toHorn)

	strengths[offRim] = cabinet * focus
	radius := v[rotaryHornRadius]
	radius += cabinet * hornReach * radius * (1 - radius/maxRadiusCm)
	r.horn.shape(radius, leaning(hornDepth*directivity), strengths, 1-toDrum*toDrum)
}

func (r *rotary) longest() (int, bool) { return sweepFrames(r.rate), false }

func (r *rotary) plan(frames int) {
	r.colour.plan(frames)
	r.crossover.plan(frames)
	r.horn.plan(frames)
	r.drum.plan(frames)
	width := r.width.next()
	r.narrowed = width != (course[float64]{1, 1, 1, 1})
	if r.narrowed {
		r.own = width.curve(frames, func(w float64) float64 { return (1 + w) / 2 })
		r.other = width.curve(frames, func(w float64) float64 { return (1 - w) / 2 })
	}
}

func (r *rotary) process(left, right []float32, from int) {
	k := r.kernels
	pairs := r.pairs.of(k, left, right)
	r.colour.process(pairs, from)
	r.crossover.split(r.drum.line.input()[:], r.horn.line.input()[:], pairs, from)
	clear(left)
	clear(right)
	r.horn.play(left, right, from)
	r.drum.play(left, right, from)
	if r.narrowed {
		wasLeft := r.pairs[:len(left)]
		copy(wasLeft, left)
		k.Scale(left, left, &r.own, from)
		k.Mix(left, right, &r.other, from)
		k.Scale(right, right, &r.own, from)
		k.Mix(right, wasLeft, &r.other, from)
	}
}

func (r *rotary) skip(frames int64) {
	for _, turning := range [...]*rotor{&r.horn, &r.drum} {
		turning.skip(frames)
		turning.erase()
	}
	r.colour.reset()
	r.crossover.reset()
	r.width.settle()
}

func (r *rotary) memoryFrames() int { return r.horn.line.memoryFrames() }
