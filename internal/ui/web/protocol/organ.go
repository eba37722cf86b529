package protocol

// OrganTopic has one organ of the sound that is playing or, failing that, one zone with a rotary speaker.
const OrganTopic Topic[Organ] = "organ"

// An Organ is a console and its cabinet.
type Organ struct {
	// Zones are those that could be shown, which Show chooses among. Where there is none, Owner is the zone that the page shows.
	Zones []OrganZone `json:"zones"`
	Owner Owner       `json:"owner"`
	// Manuals is empty if it is no organ. Absent are those that a setting of their digits would add.
	Manuals []OrganManual `json:"manuals"`
	Absent  []OrganManual `json:"absent"`
	// Fields are the other keys of the organ and of the effects that go with it.
	Fields []Field `json:"fields"`
}

// An OrganZone is a zone with an organ or a rotary speaker.
type OrganZone struct {
	ID      uint32 `json:"id"`
	Name    string `json:"name"`
	IsOrgan bool   `json:"isOrgan"`
}

// An OrganManual is a set of drawbars.
type OrganManual struct {
	Name ManualName `json:"name"`
	// Digits has the whole registration. Start is one to begin with.
	Digits   Field          `json:"digits"`
	Start    string         `json:"start"`
	Drawbars []OrganDrawbar `json:"drawbars"`
	// Reach says what plays it: "Channel 2, and keys below C4". It is "" for the only manual.
	Reach string `json:"reach"`
}

// A DrawbarColour is brown under the fundamental's series, white for its octaves and black for its other harmonics.
type DrawbarColour string

// The colours.
const (
	DrawbarBrown DrawbarColour = "brown"
	DrawbarWhite DrawbarColour = "white"
	DrawbarBlack DrawbarColour = "black"
)

// An OrganDrawbar has a pipe's length in feet, and the interval that it sounds above the key.
type OrganDrawbar struct {
	Field    Field         `json:"field"`
	Feet     string        `json:"feet"`
	Interval string        `json:"interval"`
	Colour   DrawbarColour `json:"colour"`
}

// RotorsTopic has the rotary speaker of OrganTopic's zone, as the engine is turning it.
const RotorsTopic Topic[Rotors] = "rotors"

// Rotors have speeds in revolutions a minute.
type Rotors struct {
	// Speed is "slow", "fast" or "stop", which a pedal may be holding. It is "" while an edit is on its way to the engine.
	Speed   string  `json:"speed"`
	HornRPM float64 `json:"hornRpm"`
	DrumRPM float64 `json:"drumRpm"`
}

// FactoryOrgansTopic has the factory's tonewheel organs.
const FactoryOrgansTopic Topic[[]OrganOffer] = "factoryOrgans"

// An OrganOffer has the ID that TrySound takes, and the upper manual's registration.
type OrganOffer struct {
	ID          string `json:"id"`
	Title       string `json:"title"`
	Description string `json:"description"`
	Digits      string `json:"digits"`
}
