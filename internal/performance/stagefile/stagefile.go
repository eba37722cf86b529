// Package stagefile reads and writes setups, set lists and controller profiles. It
// knows their text alone, and opens no file that they name.
//
// The three are plain values that are never changed in place.
package stagefile

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// Limits on any file. A release may raise them, and never lower them.
const (
	MaxZones     = 16
	MaxEntries   = 256
	MaxControls  = 128
	MaxFileBytes = syntax.MaxFileBytes
)

// A Position is a line of a file.
type Position struct {
	File string
	Line int
}

// A Reference is the name or the path of another file, as it was written.
type Reference struct {
	Name string
	At   Position
}

// A Setup is a split or a layer of whole patches.
type Setup struct {
	Name, Category, Description string
	Zones                       []Zone
}

// A Zone is a [zone.NAME].
type Zone struct {
	Name string
	// Patch may also be a setup.
	Patch Reference
	// Keys and Velocities are never empty, and are whole where the file gives none.
	Keys, Velocities [2]int
	Channel          int // 0 is all
	Input            string
	Transpose        int
	GainDB, Pan      float64
	Ignores          engine.Gestures
	// Settings are as --set takes them.
	Settings   []string
	SettingsAt Position
}

// A SetList is the sounds of a night, in order.
type SetList struct {
	Name    string
	Entries []Entry
}

// An Entry is an [entry.NAME].
type Entry struct {
	Name, Note string
	// Backing has no Name where there is none.
	Sound, Backing        Reference
	Tempo                 float64
	Transpose             int
	GainDB, BackingGainDB float64
}

// A Profile maps a player's hardware.
type Profile struct {
	Name, DrawbarMap string
	InvertDrawbars   bool
	// Pickup is for the map's drawbars, and is the default of the controls.
	Pickup   bool
	Controls []Control
}

// A Control is a [control.NAME]. Its Input is 0; the performance works that out from InputName.
type Control struct {
	Name string
	engine.Control
	InputName string
}
