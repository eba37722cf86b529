package kernel

// A Valve is the soft curve s(x) = x/√(1+x²). Saturate stores Level·(s(Bias + Gain·x) - s(Bias)), averaged
// over the step from each frame to the next by the integral √(1+x²). So its source starts a frame early.
// The curves count frames, and from counts floats.
type Valve struct {
	Gain, Bias, Level Curve
	// Without Moving, the curves are taken as level.
	Moving bool
}

// A Tap reads a delay line between its samples, which it joins with a quintic B-spline. Sample n
// adds Gain times the line at the index Start + Stride·n + Offset + 2. The line must reach TapReach
// further either way, for each step of the Stride. With a Stride of 1, Offset may move by a quarter a sample at most.
type Tap struct {
	Gain, Offset Curve
	// Offset is kept between these, which only a lane past the segment's end can need.
	Least, Most   float32
	Start, Stride int32
}

// TapReach is how far a Tap may read from its place.
const TapReach = 2 * MaxLanes

// A Phaser adds Wet times the treble, after four all-pass filters with feedback round them, and then
// turns down a shelf at the top.
type Phaser struct {
	// Root is each channel's Curve of √tan(π·hz/rate).
	Root                          [len(Curve{})][2]float32
	Feedback, Trim, Wet, ShelfCut Curve
	AllPasses                     [4][2]float32
	Shelf                         HighPass
	// Without Moving, the curves other than Root are taken as level.
	Moving bool
}

// An Echo takes a blend of two places on a tape through a one-pole low-pass. It mixes that
// with its input, in one proportion for the tape and in another for its output.
type Echo struct {
	Heard, Old               Curve
	Pull, Feedback, Dry, Wet Curve
	Repeat                   [2]float32
	// Without Moving, the curves are taken as level.
	Moving bool
}

// The size of a reverb.
const (
	Lines     = 16
	Angles    = Lines / 4
	Diffusers = 5
)

// A Network is a reverb, whose delays all lie on one tape. The places are indexes of the tape, for a call's first frame.
//
// Scatter blends the ends of the lines into the sound. It then mixes them by an orthogonal matrix, adds the input
// and any send behind their diffusers, and writes that at the heads. Damp filters it there with a one-pole
// low-pass. No call may be longer than the shortest line, nor a vector than the shortest diffuser.
type Network struct {
	// Gains and Poles hold each line's Curve, and N the number of the next frame in its segment.
	// Without Moving, those two are taken as level, and N is left behind.
	Gains, Poles [len(Curve{})][Lines]float32
	N, States    [Lines]float32

	Heads, Ends                 [Lines]int32
	DiffuserHeads, DiffuserEnds [2][Diffusers]int32
	// While Splicing, OldShare of each line's sound comes from its OldEnd.
	OldEnds  [Lines]int32
	OldShare Curve

	Cos, Sin         [Angles]Ramp
	Input, Dry, Wet  Curve
	Moving, Splicing bool
}
