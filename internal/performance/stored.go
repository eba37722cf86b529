package performance

import (
	"encoding/json"
	"fmt"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/engine"
)

// format is the version that Encode writes. Any change to the stored types raises it, and Decode goes on reading
// every older one. Format 1 has no tempo. Format 2 has no setups, set list, profile or songs.
const format = 3

// The limits of the encoding. A release may raise them, and never lower them.
const (
	maxBytes  = 96 << 20
	maxZones  = 8192
	maxLayers = 65536 // in all the different patches together
	maxID     = 1<<31 - 1
)

func checkSize(zones, layers int, lastID engine.ZoneID) error {
	switch {
	case zones > maxZones:
		return fmt.Errorf("there are %d zones; the limit is %d", zones, maxZones)
	case layers > maxLayers:
		return fmt.Errorf("the patches have more layers in all than the limit of %d", maxLayers)
	case lastID > maxID:
		return fmt.Errorf("a zone's ID is %d; the limit is %d", lastID, maxID)
	}
	return nil
}

// storedPerformance is a Performance as JSON has it.
type storedPerformance struct {
	Format  int           `json:"format"`
	Master  storedMaster  `json:"master"`
	LastID  engine.ZoneID `json:"last_id"`
	Zones   []storedZone  `json:"zones"`
	Setups  []storedSetup `json:"setups,omitempty"`
	SetList storedSetList `json:"set_list,omitzero"`
	Profile storedProfile `json:"profile,omitzero"`
	Backing storedBacking `json:"backing,omitzero"`
	Songs   []storedSong  `json:"songs,omitempty"`
	Tuning  []float64     `json:"tuning,omitzero"`
}

type storedMaster struct {
	Voices        int     `json:"voices,omitzero"`
	GainDB        float64 `json:"gain_db,omitzero"`
	Transpose     int     `json:"transpose,omitzero"`
	Tempo         float64 `json:"tempo,omitzero"`
	VelocityCurve string  `json:"velocity_curve,omitzero"`
	Channel       int     `json:"channel,omitzero"`
	MPE           bool    `json:"mpe,omitzero"`
	Seed          uint64  `json:"seed,omitzero,string"` // many readers of JSON round a number this large
}

type storedZone struct {
	ID       engine.ZoneID `json:"id"`
	Setup    SetupID       `json:"setup,omitzero"`
	Name     string        `json:"name,omitzero"`
	Home     bool          `json:"home,omitzero"`
	Channels []int         `json:"channels,omitempty"`
	Programs []int         `json:"programs,omitempty"`
	Entries  []int         `json:"entries,omitempty"`
	Drums    bool          `json:"drums,omitzero"`

	Keys        []int           `json:"keys,omitempty"`
	Velocities  []int           `json:"velocities,omitempty"`
	OnlyChannel int             `json:"only_channel,omitzero"`
	Input       string          `json:"input,omitzero"`
	Ignores     engine.Gestures `json:"ignores,omitzero"`
	Transpose   int             `json:"transpose,omitzero"`
	GainDB      float64         `json:"gain_db,omitzero"`
	Pan         float64         `json:"pan,omitzero"`
	Cabinet     int             `json:"cabinet,omitzero"`

	Origin storedOrigin `json:"origin,omitzero"`
	// SamePatchAs is an earlier zone whose Patch is written out. With neither, the reader has the patch already.
	Patch       *storedPatch  `json:"patch,omitzero"`
	SamePatchAs engine.ZoneID `json:"same_patch_as,omitzero"`
}

type storedOrigin struct {
	Factory  string    `json:"factory,omitzero"`
	Path     rawText   `json:"path,omitzero"`
	Settings []rawText `json:"settings,omitempty"`
}

type storedPatch struct {
	// Name stands in for the file's name, which a patch goes by if its text has none.
	Name  rawText  `json:"name"`
	Lines []string `json:"toml"`
}

type storedSetup struct {
	ID     SetupID      `json:"id"`
	Part   int          `json:"part,omitzero"`
	Origin storedOrigin `json:"origin,omitzero"`
	Nested []rawText    `json:"nested,omitempty"`
	Lines  []string     `json:"toml,omitempty"`
}

type storedSetList struct {
	Name     rawText       `json:"name,omitzero"`
	Path     rawText       `json:"path,omitzero"`
	Settings []rawText     `json:"settings,omitempty"`
	Entries  []storedEntry `json:"entries,omitempty"`
}

type storedEntry struct {
	Name       string  `json:"name"`
	Note       string  `json:"note,omitzero"`
	Sound      string  `json:"sound,omitzero"`
	Transpose  int     `json:"transpose,omitzero"`
	Tempo      float64 `json:"tempo,omitzero"`
	GainDB     float64 `json:"gain_db,omitzero"`
	Song       int     `json:"song,omitzero"` // its position in Songs, from 1
	SongGainDB float64 `json:"song_gain_db,omitzero"`
}

type storedProfile struct {
	Origin storedOrigin `json:"origin,omitzero"`
	Lines  []string     `json:"toml,omitempty"`
}

type storedBacking struct {
	Song   int     `json:"song,omitzero"` // as in storedEntry
	GainDB float64 `json:"gain_db,omitzero"`
}

type storedSong struct {
	Path   rawText `json:"path"`
	Digest string  `json:"sha256"`
	// Data is empty where the reader has the song already.
	Data []byte `json:"midi,omitempty"`
}

// A rawText comes from a path or an argument, and so may be any bytes.
// One that is not UTF-8, which a JSON string cannot hold, is stored as rawBytes.
type rawText string

type rawBytes struct {
	Bytes []byte `json:"base64"`
}

func (t rawText) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(t)) {
		return json.Marshal(string(t))
	}
	return json.Marshal(rawBytes{[]byte(t)})
}

func (t *rawText) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, (*string)(t)) == nil {
		return nil
	}
	var raw rawBytes
	if json.Unmarshal(data, &raw) != nil {
		return fmt.Errorf("the performance is damaged: a name or a path cannot be %.40s", data)
	}
	*t = rawText(raw.Bytes)
	return nil
}

func convertTexts[To, From ~string](texts []From) (converted []To) {
	for _, t := range texts {
		converted = append(converted, To(t))
	}
	return converted
}
