package protocol

// OwnerBacking has the level of all backing songs.
const OwnerBacking OwnerKind = "backing"

// BackingTopic has the backing song whose turn it is.
const BackingTopic Topic[BackingSong] = "backing"

// A BackingSong is a song and how far it has come. Its ID is "" where there is none.
type BackingSong struct {
	OfferedFile
	Playing       bool  `json:"playing"`
	Looping       bool  `json:"looping"`
	Seconds       int   `json:"seconds"`
	LengthSeconds int   `json:"lengthSeconds"`
	Level         Field `json:"level"`
}

// The commands on backing songs.
const (
	// PlayBacking starts the song, or pauses it.
	PlayBacking   Command[None, None] = "playBacking"
	RewindBacking Command[None, None] = "rewindBacking"
	// LoopBacking switches looping on or off.
	LoopBacking Command[None, None]          = "loopBacking"
	ListSongs   Command[None, []OfferedFile] = "listSongs"
	ChooseSong  Command[SongChoice, None]    = "chooseSong"
)

// ImportSong keeps a MIDI file among those that ListSongs offers.
const ImportSong Upload[OfferedFile] = "importSong"

// A SongChoice gives a song to an entry or, with the Entry "", to wherever the set list has none. The ID "" is no song.
type SongChoice struct {
	Entry string `json:"entry"`
	ID    string `json:"id"`
}
