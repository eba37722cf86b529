package engine

// A Profile maps the controllers of the player's hardware, whichever sound is playing.
// A controller that it has does nothing else.
type Profile struct {
	// DrawbarMap and InvertDrawbars, if there is a map, take the place of each organ's
	// organ.drawbar_map and organ.drawbar_invert.
	DrawbarMap     string
	InvertDrawbars bool
	// Pickup has the map's drawbars wait, as [Control].Pickup has a knob.
	Pickup   bool
	Controls []Control
}

// A Control gives a knob, wheel or switch a key of the zones to move, or an action.
type Control struct {
	// Source is "cc0" to "cc119", "bend" or "aftertouch".
	Source string
	// Channel, from 1 to 16, and Input, as in [Zone], are the only ones heard unless they are 0.
	Channel, Input int

	// Target is an [Action], or a live key of a patch. A key moves in each zone that has it,
	// of the sound on the controller's channel and of the parts, until that sound is left.
	Target string
	// Range has the target's values at the two ends of the source's travel. Without one a key has its
	// whole range, and a gain has MIDI's law of volume, from silence to 0 dB.
	Range []float64
	// Invert swaps the ends of the source's travel.
	Invert bool
	// Toggle has each press take the target to the other end of its range.
	Toggle bool
	// Latching counts every message as a press, for a switch that sends nothing when it is let go.
	Latching bool
	// Pickup has a knob wait until it reaches the value that is heard, so that nothing jumps.
	Pickup bool
}
