package protocol

// EnvelopesTopic has the envelopes of the layer that this page shows, by their tables: amp, index, filter and pitch.
const EnvelopesTopic Topic[map[string]Envelope] = "envelopes"

// An Envelope is a row of stages, as the engine plays them.
type Envelope struct {
	Owner Owner `json:"owner"`
	// Table has its layer's prefix: "layer.tine.amp".
	Table     string          `json:"table"`
	Stages    []EnvelopeStage `json:"stages"`
	HasPoints bool            `json:"hasPoints"`
	// IsOneShot says that it ignores key-up.
	IsOneShot bool `json:"isOneShot"`
	// FirstMark and LastMark are the points of the loop, counted from 1. For a hold they are the same, and without either 0.
	FirstMark int `json:"firstMark"`
	LastMark  int `json:"lastMark"`
	// Params are those of the envelope's own keys that its form uses and that its drawing does not replace.
	Params []string `json:"params"`
}

// An EnvelopeStageKind is a sort of stage.
type EnvelopeStageKind string

// The kinds of stage. A sustain lasts while the key is down, and a point's stage is the way to that point.
const (
	EnvelopeDelay   EnvelopeStageKind = "delay"
	EnvelopeAttack  EnvelopeStageKind = "attack"
	EnvelopeDecay   EnvelopeStageKind = "decay"
	EnvelopeSustain EnvelopeStageKind = "sustain"
	EnvelopeRelease EnvelopeStageKind = "release"
	EnvelopePoint   EnvelopeStageKind = "point"
)

// An EnvelopeStage is one part of an envelope.
type EnvelopeStage struct {
	Kind EnvelopeStageKind `json:"kind"`
	// Seconds is its length, which may be up to MaxSeconds. That is 0 for a stage that has no time.
	Seconds    float64 `json:"seconds"`
	MaxSeconds float64 `json:"maxSeconds"`
	// Level, from 0 to 1, is where it leads. HasLevel says that it can be moved.
	Level    float64 `json:"level"`
	HasLevel bool    `json:"hasLevel"`
	// Curve has its levels at even steps, from its start to its end.
	Curve []float64 `json:"curve"`
	// Unset says that its key has no value. Seconds is then where a drag starts.
	Unset bool `json:"unset,omitempty"`
	// Early marks a release that is heard only if the key lifts before the envelope has ended.
	Early bool `json:"early,omitempty"`
}

// Reshape changes an envelope.
const Reshape Command[Reshaping, None] = "reshape"

// A ReshapeAction is a sort of change to an envelope.
type ReshapeAction string

// The changes to an envelope.
const (
	// ReshapeMove gives Stage the length Seconds, and the Level. The later stages keep their lengths.
	ReshapeMove ReshapeAction = "move"
	// ReshapeAdd puts a point with the Level at Seconds into Stage, and ReshapeRemove takes Stage's point away.
	ReshapeAdd    ReshapeAction = "add"
	ReshapeRemove ReshapeAction = "remove"
	// ReshapeMark sets FirstMark and LastMark. ReshapeHold and ReshapeLoop choose them.
	ReshapeMark ReshapeAction = "mark"
	ReshapeHold ReshapeAction = "hold"
	ReshapeLoop ReshapeAction = "loop"
	// ReshapeToPoints and ReshapeToTimes change the envelope's form, and keep its shape as nearly as they can.
	ReshapeToPoints ReshapeAction = "toPoints"
	ReshapeToTimes  ReshapeAction = "toTimes"
)

// A Reshaping is one change to an envelope. Drag is as in Settings.
type Reshaping struct {
	Owner     Owner         `json:"owner"`
	Table     string        `json:"table"`
	Action    ReshapeAction `json:"action"`
	Stage     int           `json:"stage,omitempty"`
	Seconds   float64       `json:"seconds,omitempty"`
	Level     float64       `json:"level,omitempty"`
	FirstMark int           `json:"firstMark,omitempty"`
	LastMark  int           `json:"lastMark,omitempty"`
	Drag      int           `json:"drag,omitempty"`
}
