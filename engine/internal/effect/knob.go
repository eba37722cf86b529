package effect

import "math"

// A Knob is one setting of one effect.
type Knob int

// The knobs. Those of one stage stand together, its on switch first.
// The scanner has no switch, since off is one of its positions.
const (
	ScannerPosition Knob = iota

	DriveOn
	DriveAmount
	DriveLevel

	RotaryOn
	RotarySpeed
	RotaryHornSlow
	RotaryHornFast
	RotaryDrumSlow
	RotaryDrumFast
	RotaryHornUp
	RotaryHornDown
	RotaryDrumUp
	RotaryDrumDown
	RotaryHornRadius
	RotaryDrumRadius
	RotaryCrossover
	RotaryDirectivity
	RotaryReflections
	RotaryBalance
	RotaryWidth

	EchoOn
	EchoTime
	EchoFeedback
	EchoDamping
	EchoMix

	ReverbOn
	ReverbSize
	ReverbDecay
	ReverbDamping
	ReverbMix

	// NumKnobs is the number of knobs.
	NumKnobs
)

// The positions of RotarySpeed.
const (
	Slow = iota
	Fast
	Stop
)

// Time constants with which knobs follow a change, in seconds.
const (
	atOnce = 0     // for what cannot click, or has inertia of its own
	quick  = 0.004 // for levels and filters
	gentle = 0.03  // for lengths of delay, whose movement bends the pitch, and the reverb's decay
)

// knobs gives each knob its patch key, the range in which its stage is stable, and its smoothing.
var knobs = [NumKnobs]struct {
	key              string
	min, max         float64
	smoothingSeconds float64
}{
	ScannerPosition: {"organ.scanner", 0, float64(len(scannerPositions) - 1), atOnce},

	DriveOn:     {"drive.on", 0, 1, quick},
	DriveAmount: {"drive.amount", 0, 1, quick},
	DriveLevel:  {"drive.level", 0, 4, quick},

	RotaryOn:          {"rotary.on", 0, 1, quick},
	RotarySpeed:       {"rotary.speed", Slow, Stop, atOnce},
	RotaryHornSlow:    {"rotary.horn_slow", 0, 600, atOnce},
	RotaryHornFast:    {"rotary.horn_fast", 0, 600, atOnce},
	RotaryDrumSlow:    {"rotary.drum_slow", 0, 600, atOnce},
	RotaryDrumFast:    {"rotary.drum_fast", 0, 600, atOnce},
	RotaryHornUp:      {"rotary.horn_up", 0.01, 20, atOnce},
	RotaryHornDown:    {"rotary.horn_down", 0.01, 20, atOnce},
	RotaryDrumUp:      {"rotary.drum_up", 0.01, 20, atOnce},
	RotaryDrumDown:    {"rotary.drum_down", 0.01, 20, atOnce},
	RotaryHornRadius:  {"rotary.horn_radius", 0, maxRadiusCm, gentle},
	RotaryDrumRadius:  {"rotary.drum_radius", 0, maxRadiusCm, gentle},
	RotaryCrossover:   {"rotary.crossover", 200, 3000, quick},
	RotaryDirectivity: {"rotary.directivity", 0, 1, quick},
	RotaryReflections: {"rotary.reflections", 0, 1, quick},
	RotaryBalance:     {"rotary.balance", -1, 1, quick},
	RotaryWidth:       {"rotary.width", 0, 1, quick},

	EchoOn:       {"echo.on", 0, 1, quick},
	EchoTime:     {"echo.time", 0.01, maxEchoSeconds, atOnce},
	EchoFeedback: {"echo.feedback", 0, 0.95, quick},
	EchoDamping:  {"echo.damping", 0, 1, quick},
	EchoMix:      {"echo.mix", 0, 1, quick},

	ReverbOn:      {"reverb.on", 0, 1, quick},
	ReverbSize:    {"reverb.size", 0, 1, quick},
	ReverbDecay:   {"reverb.decay", 0.1, 30, gentle},
	ReverbDamping: {"reverb.damping", 0, 1, quick},
	ReverbMix:     {"reverb.mix", 0, 1, quick},
}

// Key is the knob's key in a patch, such as "rotary.horn_fast".
func (k Knob) Key() string { return knobs[k].key }

// limit brings a value into the knob's range.
func (k Knob) limit(value float64) float64 {
	if math.IsNaN(value) {
		return knobs[k].min
	}
	return min(max(value, knobs[k].min), knobs[k].max)
}

// knobValues holds a value for every knob, in the units of the patch.
type knobValues = [NumKnobs]float64

// A smoother follows a knob through two one-pole filters in a row, so that neither
// the value nor its slope jumps.
type smoother struct {
	target, between, value float64
	pull                   float64 // the share of the distance covered each frame
	closeEnough            float64
}

func newSmoother(k Knob, rate, value float64) smoother {
	const inaudible = 1e-6 // of the knob's range
	s := smoother{
		target:      k.limit(value),
		pull:        pullPerFrame(knobs[k].smoothingSeconds, rate),
		closeEnough: inaudible * (knobs[k].max - knobs[k].min),
	}
	s.settle()
	return s
}

// step advances one frame, and reports whether there is further to go.
func (s *smoother) step() bool {
	if s.value == s.target && s.between == s.target {
		return false
	}
	s.between += s.pull * (s.target - s.between)
	s.value += s.pull * (s.between - s.value)
	if math.Abs(s.target-s.between)+math.Abs(s.target-s.value) < s.closeEnough {
		s.settle()
		return false
	}
	return true
}

func (s *smoother) settle() { s.between, s.value = s.target, s.target }
