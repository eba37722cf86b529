package performance

import "github.com/sideband-synth/sideband/engine"

// Backing is the backing song for wherever the set list has none, and the level of them all.
type Backing struct {
	Song   *Song // may be nil
	GainDB float64
}

// A Song is a MIDI file that has been read. It is immutable, and entries that name one file share it.
type Song struct {
	Path string

	data   []byte
	played *engine.Song
}
