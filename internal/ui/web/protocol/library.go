package protocol

// LibraryTopic says when a search would give other results, and which sound is playing.
const LibraryTopic Topic[LibraryNews] = "library"

// LibraryNews is small however large the library is.
type LibraryNews struct {
	// Version is "" until the library has been read.
	Version string `json:"version"`
	// Playing is the ID of a LibrarySound.
	Playing string `json:"playing"`
}

// A LibraryGroup is some of the sounds, whatever their categories.
type LibraryGroup string

// The groups.
const (
	GroupAll        LibraryGroup = "all"
	GroupFavourites LibraryGroup = "favourites"
	GroupOwn        LibraryGroup = "own"
	GroupSetups     LibraryGroup = "setups"
	GroupUnsaved    LibraryGroup = "unsaved"
	GroupBroken     LibraryGroup = "broken"
)

// A LibraryFilter picks sounds.
type LibraryFilter struct {
	Words    string       `json:"words"`
	Group    LibraryGroup `json:"group"`
	Category string       `json:"category"`
	// ForReference keeps only what a setup or a set list can name.
	ForReference bool `json:"forReference,omitempty"`
	PatchesOnly  bool `json:"patchesOnly,omitempty"`
}

// SearchLibrary returns a stretch of the sounds that a filter picks.
const SearchLibrary Command[LibrarySearch, LibraryPage] = "searchLibrary"

// A LibrarySearch asks for Count sounds from Offset on.
type LibrarySearch struct {
	Filter LibraryFilter `json:"filter"`
	Offset int           `json:"offset"`
	Count  int           `json:"count"`
	// Selected is the ID of a sound to describe and to locate, or "".
	Selected string `json:"selected"`
}

// A LibraryPage is a stretch of the results. Its counts are for the filter's words alone.
type LibraryPage struct {
	Total  int            `json:"total"`
	Offset int            `json:"offset"`
	Sounds []LibrarySound `json:"sounds"`
	// SelectedAt is -1 unless the selected sound is among the results.
	Selected   *LibrarySound  `json:"selected,omitempty"`
	SelectedAt int            `json:"selectedAt"`
	Groups     map[string]int `json:"groups"`
	Categories []LibraryCount `json:"categories"`
}

// A LibraryCount is how many sounds a category has.
type LibraryCount struct {
	Category string `json:"category"`
	Count    int    `json:"count"`
}

// A SoundSource says where a sound is kept.
type SoundSource string

// The sources.
const (
	SourceFactory SoundSource = "factory"
	SourceOwn     SoundSource = "own"
	SourceSession SoundSource = "session" // it is new, an entry's, or from a file outside the library
)

// A LibrarySound is a patch or a setup to try.
type LibrarySound struct {
	ID          string      `json:"id"`
	Title       string      `json:"title"`
	Category    string      `json:"category"`
	Description string      `json:"description"`
	Source      SoundSource `json:"source"`
	// Reference is what a setup, a set list or the command line calls it, or "".
	Reference   string `json:"reference"`
	IsSetup     bool   `json:"isSetup,omitempty"`
	IsFavourite bool   `json:"isFavourite,omitempty"`
	Edited      bool   `json:"edited,omitempty"`
	// Mistake says why it does not load, a line for each cause.
	Mistake string `json:"mistake,omitempty"`
}

// The commands on the library's sounds.
const (
	TrySound       Command[SoundChoice, None]            = "trySound"
	SetFavourite   Command[FavouriteChoice, None]        = "setFavourite"
	NewSound       Command[SoundTemplate, None]          = "newSound"
	DuplicateSound Command[SoundChoice, SoundFile]       = "duplicateSound"
	RenameSound    Command[SoundRenaming, SoundFile]     = "renameSound"
	DeleteSound    Command[SoundDeleting, SoundDeletion] = "deleteSound"
	UndeleteSound  Command[SoundDeletion, SoundFile]     = "undeleteSound"
	ExportSound    Command[SoundChoice, ExportedSound]   = "exportSound"
)

// ImportSound copies a patch or a setup into the user's folder, and plays it.
const ImportSound Upload[SoundFile] = "importSound"

// A SoundChoice has the ID of a LibrarySound.
type SoundChoice struct {
	ID string `json:"id"`
}

// A FavouriteChoice marks a sound, or takes the mark away.
type FavouriteChoice struct {
	SoundChoice
	IsFavourite bool `json:"isFavourite"`
}

// A SoundTemplate is "fm" or "organ".
type SoundTemplate struct {
	Template string `json:"template"`
}

// A SoundFile is a sound that has just been put in the user's folder.
type SoundFile struct {
	SoundChoice
	Name string `json:"name"`
	// Remark is a sentence for the player, or "".
	Remark string `json:"remark"`
}

// A SoundRenaming gives a sound another title.
type SoundRenaming struct {
	SoundChoice
	Title string `json:"title"`
}

// A SoundDeleting is Confirmed once the player has said yes to its question.
type SoundDeleting struct {
	SoundChoice
	Confirmed bool `json:"confirmed"`
}

// A SoundDeletion has either a Question, and then nothing was deleted, or a Receipt that undoes it.
type SoundDeletion struct {
	Question string `json:"question,omitempty"`
	Receipt  int    `json:"receipt"`
}

// An ExportedSound is a file to download.
type ExportedSound struct {
	FileName string `json:"fileName"`
	Text     string `json:"text"`
	// Needs names the files that must go with it.
	Needs []string `json:"needs"`
}

// SoundFactsTopic sums up the sound that is playing.
const SoundFactsTopic Topic[[]SoundFact] = "soundFacts"

// A SoundFact is a line of a summary: "Effects", "chorus, reverb".
type SoundFact struct {
	Label string `json:"label"`
	Value string `json:"value"`
}
