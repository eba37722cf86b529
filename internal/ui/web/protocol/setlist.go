package protocol

// SetListTopic has the set list, which has no entries where there is none.
const SetListTopic Topic[SetList] = "setList"

// A SetList is the sounds of a night, in order.
type SetList struct {
	// Name is "" until it has a file.
	Name    string        `json:"name"`
	Edited  bool          `json:"edited"`
	Entries []ListedEntry `json:"entries"`
}

// A ListedEntry is one step of a set list.
type ListedEntry struct {
	Name  string `json:"name"`
	Sound string `json:"sound"`
	// SoundEdited says that its sound has unsaved edits, which the set list's file cannot hold.
	SoundEdited bool `json:"soundEdited"`
	// Song is the name of its own backing song, or "".
	Song string `json:"song"`
}

// EntryTopic says where the set list stands.
const EntryTopic Topic[PresentEntry] = "entry"

// A PresentEntry is the entry at which the set list stands. Without a set list it is empty.
type PresentEntry struct {
	// Position counts from 0.
	Position int `json:"position"`
	// Playing is false while a sound from outside the set list plays.
	Playing bool    `json:"playing"`
	Name    string  `json:"name"`
	Note    string  `json:"note"`
	Fields  []Field `json:"fields"`
}

// The commands on the set list's entries.
const (
	// AddEntry starts a set list where there is none.
	AddEntry      Command[NewEntry, None]      = "addEntry"
	GoToEntry     Command[NamedEntry, None]    = "goToEntry"
	StepSetList   Command[SetListStep, None]   = "stepSetList"
	MoveEntry     Command[EntryMove, None]     = "moveEntry"
	RemoveEntry   Command[NamedEntry, None]    = "removeEntry"
	RenameEntry   Command[EntryWithText, None] = "renameEntry"
	SetEntrySound Command[EntryWithText, None] = "setEntrySound"
)

// A NewEntry has a sound of the library and a title or, with the Sound "", the sound that is playing.
type NewEntry struct {
	Sound string `json:"sound"`
	Title string `json:"title"`
}

// A NamedEntry names an entry.
type NamedEntry struct {
	Name string `json:"name"`
}

// A SetListStep goes to the next entry or the previous, as a footswitch does.
type SetListStep struct {
	Forward bool `json:"forward"`
}

// An EntryMove gives an entry another position, which counts from 0.
type EntryMove struct {
	Name string `json:"name"`
	To   int    `json:"to"`
}

// An EntryWithText is an entry and its new name, or the name of its new sound in the library.
type EntryWithText struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// The commands on the set list as a whole.
const (
	ListSetLists Command[None, []OfferedFile]           = "listSetLists"
	OpenSetList  Command[OfferedFile, None]             = "openSetList"
	CloseSetList Command[None, None]                    = "closeSetList"
	SaveSetList  Command[SetListSave, SetListSaveDoubt] = "saveSetList"
)

// An OfferedFile is one that a page may choose. Its ID stands for its path, which the page never has.
type OfferedFile struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// A SetListSave goes to the set list's own file if Name is "", and otherwise to the user's folder of set lists.
type SetListSave struct {
	Name    string `json:"name"`
	Replace bool   `json:"replace"`
}

// A SetListSaveDoubt has a Question if nothing was saved, since a file would be replaced.
type SetListSaveDoubt struct {
	Question string `json:"question"`
}
