// Package limit holds the bounds on a patch, for the parser that enforces them
// and the reference page that states them.
package limit

import "github.com/sideband-synth/sideband/internal/base/syntax"

// A release may raise these, and never lower them.
const (
	FileBytes      = syntax.MaxFileBytes
	Layers         = 256
	SoundingLayers = 16 // on one key at one velocity
	Controls       = 32
	Points         = 64
	Harmonics      = 32
	NameLetters    = syntax.MaxNameLetters // of a layer or a control
	TextLetters    = syntax.MaxTextLetters // of a text value
	Mistakes       = syntax.MaxMistakes    // reported for one file
)
