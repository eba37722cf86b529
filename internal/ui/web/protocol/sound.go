package protocol

// SoundTopic has the patch or setup that is playing.
const SoundTopic Topic[Sound] = "sound"

// A Sound is a patch or a setup.
type Sound struct {
	Name        string `json:"name"`
	Category    string `json:"category"`
	Description string `json:"description"`
	// Setup is 0 for a lone patch.
	Setup   uint32      `json:"setup"`
	Zones   []SoundZone `json:"zones"`
	Zone    uint32      `json:"zone"` // the one that this page shows
	Edited  bool        `json:"edited"`
	CanUndo bool        `json:"canUndo"`
	CanRedo bool        `json:"canRedo"`
}

// A SoundZone is one patch of a sound.
type SoundZone struct {
	ID      uint32 `json:"id"`
	Name    string `json:"name"` // in its setup, or ""
	Patch   string `json:"patch"`
	IsOrgan bool   `json:"isOrgan"`
	Edited  bool   `json:"edited"`
}

// The commands on the sound that is playing.
const (
	// Show chooses the zone and the layer that this page's topics describe.
	Show Command[Shown, None] = "show"
	Undo Command[None, None]  = "undo"
	Redo Command[None, None]  = "redo"
)

// Shown is a zone and a layer of its patch. Where the sound has no such zone, or the patch no such layer, the first is shown.
type Shown struct {
	Zone  uint32 `json:"zone"`
	Layer string `json:"layer"`
}

// AllLayers is the name by which the top level is shown, from which the layers inherit.
const AllLayers = "*"
