package protocol

// ParamsTopic has every parameter, by the name that a Field gives it.
const ParamsTopic Topic[map[string]Param] = "params"

// A Kind is the sort of value that a parameter takes.
type Kind string

// The kinds of parameter.
const (
	KindNumber  Kind = "number"
	KindInteger Kind = "integer"
	KindSwitch  Kind = "switch"
	KindChoice  Kind = "choice"
	KindText    Kind = "text"
	KindList    Kind = "list"
)

// A Param is what a control needs to know of its parameter.
type Param struct {
	// Label is short, since it stands under its group's heading: "Attack".
	Label   string   `json:"label"`
	Group   string   `json:"group"`
	Help    string   `json:"help"`
	Unit    string   `json:"unit"`
	Kind    Kind     `json:"kind"`
	Min     float64  `json:"min"`
	Max     float64  `json:"max"`
	Choices []string `json:"choices"`
	// Step is the smallest step of the arrow keys.
	Step float64 `json:"step"`
	// Knee is 0 for an even taper. Otherwise a knob's travel goes as log(1 + (value - Min)/Knee).
	Knee float64 `json:"knee"`
	// Learnable says that the controller profile can move it, and Live that a patch's own controls can too.
	Learnable bool `json:"learnable"`
	Live      bool `json:"live,omitempty"`
	// Rival is the parameter that says the same in another way, as carrier.hz does for carrier.ratio. One of the two is Unset.
	Rival string `json:"rival,omitempty"`
	// Harmonics are the rising values that a ratio steps through until it is freed.
	Harmonics []float64 `json:"harmonics,omitempty"`
}

// An OwnerKind is a sort of thing that has fields.
type OwnerKind string

// The kinds of owner.
const (
	OwnerPatch  OwnerKind = "patch"  // ID is the zone that plays it
	OwnerZone   OwnerKind = "zone"   // ID is the setup, and Name the zone's in its file
	OwnerEntry  OwnerKind = "entry"  // Name is the entry's in the set list
	OwnerRange  OwnerKind = "range"  // ID is the zone, and Name the control's in its patch
	OwnerMaster OwnerKind = "master" // the settings that all sounds share
	// OwnerProfile's fields are the targets of the controller profile, and can only be learned and forgotten.
	OwnerProfile OwnerKind = "profile"
)

// An Owner is the thing that a field belongs to.
type Owner struct {
	Kind OwnerKind `json:"kind"`
	ID   uint32    `json:"id,omitempty"`
	Name string    `json:"name,omitempty"`
}

// A Field is a parameter at one place, with the value that is heard.
type Field struct {
	Owner Owner `json:"owner"`
	// Key is as a setting has it: "layer.tine.index.max". Param is its name in ParamsTopic: "index.max".
	Key   string `json:"key"`
	Param string `json:"param"`
	// Number is 0 or 1 for a switch, and the position of a choice. Text is the value as it would be typed.
	Number float64   `json:"number"`
	Text   string    `json:"text"`
	List   []float64 `json:"list,omitempty"`
	// Unset says that it has no value. Number is then where a drag starts.
	Unset bool `json:"unset,omitempty"`
	// Inherited says that a layer has it from the top level.
	Inherited bool `json:"inherited,omitempty"`
	// Edited says that it differs from what is saved.
	Edited bool `json:"edited,omitempty"`
	// Sources are the controllers that move it: "cc74".
	Sources []string `json:"sources,omitempty"`
}

// The commands that work any field.
const (
	Set   Command[Settings, None]     = "set"
	Step  Command[FieldSteps, None]   = "step"
	Reset Command[FieldAddress, None] = "reset"
	// Learn has the next controller that moves work a field. LearningTopic shows the wait.
	Learn        Command[Learning, None] = "learn"
	StopLearning Command[None, None]     = "stopLearning"
	// Forget takes a field away from its controllers.
	Forget Command[FieldAddress, None] = "forget"
)

// Settings change some fields of one owner together.
type Settings struct {
	Owner Owner `json:"owner"`
	// Values are "KEY=VALUE", or "KEY=" to remove one.
	Values []string `json:"values"`
	// Drag, unless it is 0, makes one step of undo out of all the page's settings that have that number.
	Drag int `json:"drag,omitempty"`
}

// A FieldAddress names a field.
type FieldAddress struct {
	Owner Owner  `json:"owner"`
	Key   string `json:"key"`
}

// FieldSteps move a field up or down, as the arrow keys do.
type FieldSteps struct {
	FieldAddress
	Steps int `json:"steps"`
}

// LearningTopic has the field for which this page waits for a controller. Its Key is "" while there is none.
const LearningTopic Topic[Learning] = "learning"

// Learning is a field that waits for a controller.
type Learning struct {
	FieldAddress
	// InProfile has the controller profile learn a patch's live key, for every sound. It learns every other field anyway.
	InProfile bool `json:"inProfile"`
}
