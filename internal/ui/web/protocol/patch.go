package protocol

// PatchTopic has the patch of the zone that this page shows.
const PatchTopic Topic[Patch] = "patch"

// A Patch is a zone's patch as it is heard.
type Patch struct {
	Owner   Owner `json:"owner"`
	IsOrgan bool  `json:"isOrgan"`
	// Layers is empty where the top level is the only pair of operators. Layer is the one that is shown, or "".
	Layers []Layer `json:"layers"`
	Layer  string  `json:"layer"`
	// IsSplit says that the layers differ in their keys, as a drum kit's do.
	IsSplit bool `json:"isSplit"`
	// Pair has the fields of the operators that are shown, and Whole those of the patch as a whole, with its
	// organ and its effects. Both are in the order of the table of parameters, and leave out what has no effect on the sound.
	Pair  []Field `json:"pair"`
	Whole []Field `json:"whole"`
	// Level is the whole patch's, which multiplies those of its layers.
	Level Field `json:"level"`
	// Formula is what the pair's mode does, in a few words.
	Formula string     `json:"formula"`
	Parts   []PairPart `json:"parts"`
	// Revision grows with every change, also of a layer that is not shown.
	Revision int64 `json:"revision"`
}

// A PairPart is a group of a pair's parameters that it can do without, such as the filter.
type PairPart struct {
	Group string `json:"group"`
	On    bool   `json:"on"`
	// TurnOn and TurnOff are settings.
	TurnOn  []string `json:"turnOn"`
	TurnOff []string `json:"turnOff"`
}

// A Layer is one pair of operators of a patch.
type Layer struct {
	Name   string `json:"name"`
	Muted  bool   `json:"muted"`
	Soloed bool   `json:"soloed"`
	// Silent says that it is not heard now, for its mute or another's solo.
	Silent bool `json:"silent"`
	// Summary is the keys that it is kept to, or else its carrier and its modulator: "1 : 14".
	Summary string `json:"summary"`
	Level   Field  `json:"level"`
}

// The commands on a patch's layers. The page then shows the one that it has made or renamed.
const (
	AddLayer       Command[PatchZone, None]     = "addLayer"
	DuplicateLayer Command[NamedLayer, None]    = "duplicateLayer"
	RenameLayer    Command[LayerRenaming, None] = "renameLayer"
	RemoveLayer    Command[NamedLayer, None]    = "removeLayer"
	// MuteLayer and SoloLayer are no edits, and last until another sound plays.
	MuteLayer Command[LayerSwitch, None] = "muteLayer"
	SoloLayer Command[LayerSwitch, None] = "soloLayer"
)

// ShowPlayedLayer has this page show a layer that has the latest note's key. Where several do, it goes from one to the next.
const ShowPlayedLayer Command[None, None] = "showPlayedLayer"

// A PatchZone names the zone whose patch is meant.
type PatchZone struct {
	Zone uint32 `json:"zone"`
}

// A NamedLayer is a layer of a zone's patch.
type NamedLayer struct {
	PatchZone
	Layer string `json:"layer"`
}

// A LayerRenaming gives a layer another name.
type LayerRenaming struct {
	NamedLayer
	Name string `json:"name"`
}

// A LayerSwitch turns a layer's mute or solo on or off.
type LayerSwitch struct {
	NamedLayer
	On bool `json:"on"`
}

// Vary makes a patch a nearby sound, as one step of undo.
const Vary Command[Variation, None] = "vary"

// A Variation goes an Amount, from 0 to 1, away from a patch.
type Variation struct {
	PatchZone
	Amount float64 `json:"amount"`
}

// The commands on a patch's text.
const (
	// ReadPatchText returns it as it would be saved.
	ReadPatchText Command[PatchZone, string] = "readPatchText"
	// ApplyPatchText plays it, unless it has mistakes, which it returns.
	ApplyPatchText Command[PatchText, []LineMistake] = "applyPatchText"
)

// A PatchText is TOML for a zone.
type PatchText struct {
	PatchZone
	Text string `json:"text"`
}

// A LineMistake is what is wrong with a line, counted from 1. Line 0 is the whole text.
type LineMistake struct {
	Line    int    `json:"line"`
	Message string `json:"message"`
}
