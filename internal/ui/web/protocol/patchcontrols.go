package protocol

// PatchControlsTopic has the controls of the patch that this page shows.
const PatchControlsTopic Topic[PatchControls] = "patchControls"

// PatchControls are the controllers that move a patch's keys, and what a new one can choose from.
type PatchControls struct {
	Controls []PatchControl   `json:"controls"`
	Sources  []ControlChoices `json:"sources"`
	Targets  []ControlChoices `json:"targets"`
	// Suggestion is what a new control starts as.
	Suggestion SuggestedRoute `json:"suggestion"`
}

// A SuggestedRoute is a source and a target.
type SuggestedRoute struct {
	Source string `json:"source"`
	Target string `json:"target"`
}

// A PatchControl lets a source move a key.
type PatchControl struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	Target string `json:"target"`
	// Ends are the target's values at the two ends of the source. Their Param is the target's.
	Ends []Field `json:"ends"`
	// Fields are its other keys.
	Fields []Field `json:"fields"`
}

// ControlChoices are some sources or targets under a heading.
type ControlChoices struct {
	Heading string          `json:"heading"`
	Choices []ControlChoice `json:"choices"`
}

// A ControlChoice is a source or a target.
type ControlChoice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// The commands on a patch's controls.
const (
	SetPatchControl    Command[ControlRoute, None] = "setPatchControl"
	RemovePatchControl Command[NamedControl, None] = "removePatchControl"
)

// A NamedControl is a control of a zone's patch.
type NamedControl struct {
	PatchZone
	Name string `json:"name"`
}

// A ControlRoute gives a control a source and a target. The name "" adds one.
type ControlRoute struct {
	NamedControl
	Source string `json:"source"`
	Target string `json:"target"`
}
