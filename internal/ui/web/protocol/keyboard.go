package protocol

// KeyboardTopic has what is being played, by anyone.
const KeyboardTopic Topic[Keyboard] = "keyboard"

// A Keyboard is the keys and wheels as MIDI, the panel and the pages have left them.
type Keyboard struct {
	Down []int `json:"down"`
	// Bend runs from -100 to 100. Mod and Swell run from 0 to 127.
	Bend    int  `json:"bend"`
	Mod     int  `json:"mod"`
	Swell   int  `json:"swell"`
	Sustain bool `json:"sustain"`
	// Manuals are those that the page can play. The upper one is always first.
	Manuals []ManualName `json:"manuals"`
	// HasRotors says that ToggleRotors has something to switch.
	HasRotors bool `json:"hasRotors"`
}

// A ManualName is one of an organ's keyboards. Any other sound has only the upper one.
type ManualName string

// The manuals.
const (
	ManualUpper  ManualName = "upper"
	ManualLower  ManualName = "lower"
	ManualPedals ManualName = "pedals"
)

// The commands that play. When a page goes, its keys and its sustain pedal lift, and its bend ends.
const (
	PressKey  Command[KeyPress, None]  = "pressKey"
	LiftKey   Command[KeyLift, None]   = "liftKey"
	MoveWheel Command[WheelMove, None] = "moveWheel"
	// ToggleRotors changes the rotary speaker between slow and fast, which is no edit.
	ToggleRotors Command[None, None] = "toggleRotors"
)

// A KeyPress strikes a key from 0 to 127, at a velocity from 1 to 127.
type KeyPress struct {
	Manual   ManualName `json:"manual"`
	Key      int        `json:"key"`
	Velocity int        `json:"velocity"`
}

// A KeyLift ends a KeyPress.
type KeyLift struct {
	Manual ManualName `json:"manual"`
	Key    int        `json:"key"`
}

// A WheelName is a wheel or a pedal.
type WheelName string

// The wheels and pedals.
const (
	WheelBend    WheelName = "bend"
	WheelMod     WheelName = "mod"
	WheelSwell   WheelName = "swell"
	WheelSustain WheelName = "sustain"
)

// A WheelMove puts a wheel at a position, as Keyboard has it. The sustain pedal runs from 0 to 127.
type WheelMove struct {
	Manual   ManualName `json:"manual"`
	Wheel    WheelName  `json:"wheel"`
	Position int        `json:"position"`
}
