// Package limit holds the bounds on a patch, for the parser that enforces them
// and the reference page that states them.
package limit

// A release may raise these, and never lower them.
const (
	FileBytes      = 1 << 20
	Layers         = 256
	SoundingLayers = 16 // on one key at one velocity
	Controls       = 32
	Points         = 64
	Harmonics      = 32
	NameLetters    = 64   // of a layer or a control
	TextLetters    = 2000 // of a text value
	Mistakes       = 100  // reported for one file
)
