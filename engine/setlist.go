package engine

// An Entry is one step of a set list. Its zones are those that have its position in [Zone].Entries.
type Entry struct {
	// Transpose is added to [Config].Transpose.
	Transpose int
	// Tempo, unless it is 0, takes the place of [Config].Tempo.
	Tempo float64
	// Song, unless it is nil, takes the place of the [Backing]'s, and SongGainDB is added to that one's gain.
	Song       *Song
	SongGainDB float64
}
