package protocol

// MetersTopic has the levels and the health of the output.
const MetersTopic Topic[Meters] = "meters"

// Meters describe the output.
type Meters struct {
	// LeftDB and RightDB rise at once and fall slowly, to -60 at the least.
	LeftDB   float64 `json:"leftDb"`
	RightDB  float64 `json:"rightDb"`
	Limiting bool    `json:"limiting"`
	// LoadPercent is the share of real time that the engine takes.
	LoadPercent int `json:"loadPercent"`
	Voices      int `json:"voices"`
	Dropouts    int `json:"dropouts"`
	// Playing is false while there is no audio device.
	Playing         bool `json:"playing"`
	Recording       bool `json:"recording"`
	RecordedSeconds int  `json:"recordedSeconds"`
}

// SpectrumTopic has the spectrum of the latest sound.
const SpectrumTopic Topic[Spectrum] = "spectrum"

// A Spectrum has levels in dBFS, for bands of equal musical width from LowHz to HighHz. A sine reads as its amplitude.
type Spectrum struct {
	LowHz    float64   `json:"lowHz"`
	HighHz   float64   `json:"highHz"`
	FloorDB  float64   `json:"floorDb"`
	LevelsDB []float64 `json:"levelsDb"`
}

// The commands on the output.
const (
	ToggleRecording Command[None, None] = "toggleRecording"
	Silence         Command[None, None] = "silence"
)
