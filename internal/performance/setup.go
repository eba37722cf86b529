package performance

import "github.com/sideband-synth/sideband/internal/performance/stagefile"

// A SetupID names a setup through every edit and reload. It is never 0.
type SetupID uint32

// A Setup is several zones that are chosen together. Each place that plays a setup's file has a Setup and zones of its own.
type Setup struct {
	ID SetupID
	// File is what its zones were made from, unsaved edits included.
	File   stagefile.Setup
	Origin Origin
}
