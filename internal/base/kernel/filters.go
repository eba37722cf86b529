package kernel

// The coefficients of a two-pole state-variable section. With v = x - low, one sample does:
//
//	output = FromInput·x + FromBand·band + FromLow·low
//	band, low = band + Loss·band + Feed·v, low + Feed·band + Drift·v
//
// With no input that step never lengthens the state. Neither does a blend of two
// such steps, so the coefficients may move in straight lines at any speed. A cubic must follow them closely.
const (
	Loss = iota
	Feed
	Drift
	FromInput
	FromBand
	FromLow
	NumCoefficients
)

// SectionOf returns the coefficients of a section with trapezoidal integrators of gain g, and a damping
// of 1/Q. Its output is a weighted sum of its high-pass, band-pass and low-pass signals.
func SectionOf(g, damping, high, band, low float64) [NumCoefficients]float64 {
	a := 1 / (1 + g*(g+damping))
	perV := a * (high + g*(band+g*low))
	return [...]float64{
		Loss: -2 * a * g * (g + damping), Feed: 2 * g * a, Drift: 2 * g * g * a,
		FromInput: perV, FromBand: a * (band + g*low - (g+damping)*high), FromLow: low - perV,
	}
}

// A Bank is a section for each of a set's lanes. Each filters its own row of samples in place, which
// must have three floats to spare after it.
type Bank struct {
	// Curves holds each coefficient's Curve, and N the number in its segment of each row's next sample.
	Curves       [NumCoefficients][len(Curve{})][MaxLanes]float32
	N, Band, Low [MaxLanes]float32
	Starts       [MaxLanes]int32
	// Without Moving, the curves are taken as level, and N is left behind.
	Moving bool
}

// A Cascade is one, two or three sections, one after another. It has two branches of two channels
// each, which take the same input. The kernel Cascade runs the first, and Split both.
type Cascade struct {
	Sections [3]Section
	Count    int32
	// Without Moving, the curves are taken as level.
	Moving bool
}

// A Section is one of a Cascade's.
type Section struct {
	// Curves holds each coefficient's Curve, for each channel of each branch.
	Curves    [NumCoefficients][len(Curve{})][4]float32
	Band, Low [4]float32
}

// A HighPass is a one-pole filter for two channels. It gives Gain·(x - Low), and Low becomes Keep·Low + Pull·x.
type HighPass struct {
	Gain, Keep, Pull float32
	Low              [2]float32
}

// A HalfBand doubles or halves the rate of two channels, with a chain of all-pass sections for each of two
// phases. The four lanes are the earlier frame's left and right, and then the later one's.
type HalfBand struct {
	Coefficients [5][4]float32
	// Last holds each section's last input, and then the chain's last output.
	Last     [6][4]float32
	Sections int32
}

// A Quadrupler takes two channels to four times their rate, or back. The outer filter is the one at
// the lower rate. The two have 5 and 2 sections, or 2 and 1.
type Quadrupler struct{ Outer, Inner HalfBand }
