package protocol

// PickerTopic has the set list's entry, while that is what plays.
const PickerTopic Topic[PickerEntry] = "picker"

// A PickerEntry has a Position from 1, or 0 while previous and next go through the library.
type PickerEntry struct {
	Position int    `json:"position"`
	Count    int    `json:"count"`
	Name     string `json:"name"`
}

// The commands of the top bar.
const (
	// StepSound plays the next or the previous sound of a filter, or entry of the set list.
	StepSound    Command[SoundStep, None]          = "stepSound"
	SaveSound    Command[SoundSaving, SaveOutcome] = "saveSound"
	NameToSaveAs Command[ZoneOfSound, string]      = "nameToSaveAs"
	RevertSound  Command[ZoneOfSound, None]        = "revertSound"
)

// A SoundStep goes forward or back.
type SoundStep struct {
	Filter  LibraryFilter `json:"filter"`
	Forward bool          `json:"forward"`
}

// A ZoneOfSound stands for its patch, or for its whole setup.
type ZoneOfSound struct {
	Zone uint32 `json:"zone"`
}

// A SoundSaving with no Name goes to the sound's own file. It is Confirmed once the player has said yes to its question.
type SoundSaving struct {
	ZoneOfSound
	Name      string `json:"name"`
	Confirmed bool   `json:"confirmed"`
}

// A SaveOutcome has exactly one of its fields.
type SaveOutcome struct {
	// Saved is the sound's title.
	Saved     string `json:"saved,omitempty"`
	NeedsName bool   `json:"needsName,omitempty"`
	Question  string `json:"question,omitempty"`
}
