package performance

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// format is the version that Encode writes. Any change to the stored types
// raises it, and Decode goes on reading every older one. Format 1 has no tempo.
const format = 2

// The limits of the encoding. A release may raise them, and never lower them.
const (
	maxBytes  = 32 << 20
	maxZones  = 4096
	maxLayers = 16384 // in all the patches together
	maxID     = 1<<31 - 1
)

// storedPerformance is a Performance as JSON has it.
type storedPerformance struct {
	Format int           `json:"format"`
	Master storedMaster  `json:"master"`
	LastID engine.ZoneID `json:"last_id"`
	Zones  []storedZone  `json:"zones"`
	Tuning []float64     `json:"tuning,omitzero"`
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
	Home     bool          `json:"home,omitzero"`
	Channels []int         `json:"channels,omitempty"`
	Programs []int         `json:"programs,omitempty"`
	Drums    bool          `json:"drums,omitzero"`
	Keys     []int         `json:"keys,omitempty"`
	Cabinet  int           `json:"cabinet,omitzero"`
	Origin   storedOrigin  `json:"origin,omitzero"`
	// Patch is nil where the reader already has it.
	Patch *storedPatch `json:"patch,omitzero"`
}

type storedOrigin struct {
	Factory  string   `json:"factory,omitzero"`
	Path     string   `json:"path,omitzero"`
	Settings []string `json:"settings,omitempty"`
}

type storedPatch struct {
	// Name stands in for the file's name, which a patch goes by if its text has none.
	Name  string   `json:"name"`
	Lines []string `json:"toml"`
}

// Encode returns the performance as JSON. That holds the text of every patch and
// the tuning, so it sounds the same where none of the files exists. Whatever
// Decode would refuse is an error here.
func (p Performance) Encode() ([]byte, error) { return p.EncodeAfter(Performance{}) }

// EncodeAfter is Encode for a reader that has the performance known. It leaves
// out the patch of each zone that has the same one there. See [DecodeAfter].
func (p Performance) EncodeAfter(known Performance) ([]byte, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	stored := storedPerformance{Format: format, Master: storedMaster(p.Master), LastID: p.highestID(), Zones: []storedZone{}}
	for _, hz := range p.Tuning {
		stored.Tuning = append(stored.Tuning, min(hz, math.MaxFloat64)) // JSON has no infinity
	}
	layers := 0
	for _, z := range p.Zones {
		layers += len(z.Patch.Layers())
		stored.Zones = append(stored.Zones, storeZone(z, known))
	}
	if err := checkSize(len(p.Zones), layers, stored.LastID); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "\t")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(stored); err != nil {
		return nil, err
	}
	if out.Len() > maxBytes {
		return nil, text.TooLarge(maxBytes)
	}
	return out.Bytes(), nil
}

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

func storeZone(z Zone, known Performance) storedZone {
	stored := storedZone{
		ID: z.ID, Home: z.Home, Channels: z.Channels, Programs: z.Programs, Drums: z.Drums, Cabinet: z.Cabinet,
		Origin: storedOrigin(z.Origin),
	}
	if z.Keys != [2]int{} {
		stored.Keys = z.Keys[:]
	}
	if before, _ := known.Zone(z.ID); before.Patch != z.Patch {
		stored.Patch = storePatch(z.Patch)
	}
	return stored
}

func storePatch(p *patch.Patch) *storedPatch {
	toml := strings.TrimSuffix(string(p.TOML()), "\n")
	return &storedPatch{Name: p.Name(), Lines: strings.Split(toml, "\n")}
}
