package performance

// A SetList is the entries of a night. The zero value is none.
type SetList struct {
	Name, Path string
	Entries    []Entry
}

// An Entry's zones are its own, and have its position in their Entries.
type Entry struct {
	Name, Note string
	// Sound is the patch or setup, as the file names it.
	Sound     string
	Transpose int
	Tempo     float64
	GainDB    float64
	// Song is nil where the entry has no backing song of its own.
	Song       *Song
	SongGainDB float64
}
