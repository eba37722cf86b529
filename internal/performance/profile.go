package performance

import "github.com/sideband-synth/sideband/internal/performance/stagefile"

// A Profile is a controller profile and where it came from. The zero value maps nothing.
type Profile struct {
	File stagefile.Profile
	// Origin has the name of a built-in profile as its Factory.
	Origin Origin
}
