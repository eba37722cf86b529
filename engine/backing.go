package engine

import "fmt"

// A Backing is a song that plays beside the zones, on sixteen channels and with voices of its own.
// The two meet only at the master gain and the limiter, and in the tempo, which a song gives while it plays.
type Backing struct {
	// Zones play it, and the songs of the set list.
	Zones []Zone
	// Song is for wherever the set list has none. It may be nil.
	Song   *Song
	GainDB float64
	// Starts has each song start as its turn comes. Otherwise it waits for [PlayBacking].
	Starts bool
}

// A BackingStatus describes the backing song whose turn it is.
type BackingStatus struct {
	// Present is false while there is none.
	Present, Playing, Looping bool
	// Seconds is how far it has come, of its Length.
	Seconds, Length float64
}

func (b *Backing) check() error {
	if err := checkZones(b.Zones); err != nil {
		return fmt.Errorf("the backing song's %w", err)
	}
	return within("the backing song's gain in dB", b.GainDB, -maxGainDB, maxGainDB)
}

// A backingLayout is a layout's share of a Backing.
type backingLayout struct {
	// band and its layout are nil until there has been a song.
	band   *synth
	layout *layout
	song   *Song
	gainDB float64
	starts bool
}
