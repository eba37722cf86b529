package protocol

// ZonesTopic has the zones of the sound that is playing.
const ZonesTopic Topic[ZoneMap] = "zones"

// A ZoneMap is a setup as its file has it, or a lone patch as one zone with no name and no fields.
type ZoneMap struct {
	// Setup is 0 for a lone patch.
	Setup uint32       `json:"setup"`
	Name  string       `json:"name"`
	Zones []MappedZone `json:"zones"`
}

// A MappedZone is one zone of a setup's file.
type MappedZone struct {
	ZoneKeyRange
	// ID is that of the patch that it plays, or of the first if its sound is another setup.
	ID      uint32  `json:"id"`
	Sound   string  `json:"sound"`
	IsOrgan bool    `json:"isOrgan"`
	Fields  []Field `json:"fields"`
}

// A ZoneKeyRange is a zone's lowest and highest key.
type ZoneKeyRange struct {
	Name string `json:"name"`
	Low  int    `json:"low"`
	High int    `json:"high"`
}

// The commands on a setup's zones.
const (
	// AddZone answers with the new zone's ID.
	AddZone      Command[NewZone, uint32]     = "addZone"
	SetZoneKeys  Command[ZoneKeyRanges, None] = "setZoneKeys"
	SetZoneSound Command[ZoneWithText, None]  = "setZoneSound"
	RenameZone   Command[ZoneWithText, None]  = "renameZone"
	RemoveZone   Command[ZoneInSetup, None]   = "removeZone"
)

// A NewZone is a sound of the library that is layered over a zone, or split off from it.
type NewZone struct {
	Beside uint32 `json:"beside"`
	Sound  string `json:"sound"`
	Split  bool   `json:"split"`
}

// ZoneKeyRanges move several zones together, as a split point does. Drag is as in Settings.
type ZoneKeyRanges struct {
	Setup  uint32         `json:"setup"`
	Ranges []ZoneKeyRange `json:"ranges"`
	Drag   int            `json:"drag,omitempty"`
}

// A ZoneInSetup names a zone as its setup's file does.
type ZoneInSetup struct {
	Setup uint32 `json:"setup"`
	Name  string `json:"name"`
}

// A ZoneWithText is a zone and its new name, or the name of its new sound in the library.
type ZoneWithText struct {
	ZoneInSetup
	Text string `json:"text"`
}
