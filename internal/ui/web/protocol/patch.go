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
	// Pair has the fields of the operators that are shown, and Whole those of the patch as a whole, with its
	// organ and its effects. Both are in the order of the table of parameters, and leave out what has no effect on the sound.
	Pair  []Field `json:"pair"`
	Whole []Field `json:"whole"`
}

// A Layer is one pair of operators of a patch.
type Layer struct {
	Name   string `json:"name"`
	Muted  bool   `json:"muted"`
	Soloed bool   `json:"soloed"`
}
