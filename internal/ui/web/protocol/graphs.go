package protocol

// SidebandsTopic has the partials that the formulas predict for the layer that this page shows.
const SidebandsTopic Topic[Sidebands] = "sidebands"

// Sidebands are a layer's partials at one moment of a note. An organ has none, and its Moment is "".
type Sidebands struct {
	// Moment says in words which note is predicted, and when in it.
	Moment string `json:"moment"`
	// KeyHz and CarrierHz are those frequencies before the pitch envelope.
	KeyHz     float64 `json:"keyHz"`
	CarrierHz float64 `json:"carrierHz"`
	// Ratio is "1 : 2", or "". RatioStory says where the partials lie, and IndexStory how many there are.
	Ratio      string `json:"ratio"`
	RatioStory string `json:"ratioStory"`
	IndexStory string `json:"indexStory"`
	// Lines are the layer's partials in rising order, and Others those of the patch's other layers.
	Lines  []SidebandLine `json:"lines"`
	Others []SidebandLine `json:"others"`
	// Spread is the ratio of the sharpest unison copy's frequency to its partial's, or 1.
	Spread float64 `json:"spread"`
}

// A SidebandLine is one partial, with its level as a Spectrum reads it.
type SidebandLine struct {
	Hz float64 `json:"hz"`
	DB float64 `json:"db"`
	// Order counts modulator frequencies from the carrier, which has 0.
	Order int `json:"order"`
	// Reflected says that it would lie under 0 Hz, and Joined that such a one has fallen on it.
	Reflected bool `json:"reflected,omitempty"`
	Joined    bool `json:"joined,omitempty"`
}

// FilterResponseTopic has the response of the filter that this page shows.
const FilterResponseTopic Topic[FilterResponse] = "filterResponse"

// A FilterResponse is a filter's gain at middle C. Without a filter it is empty.
type FilterResponse struct {
	// GainsDB are the gains at Octaves above the cutoff.
	Octaves []float64 `json:"octaves"`
	GainsDB []float64 `json:"gainsDb"`
	// CutoffHz is with the envelope at 0, and ReachHz with it at its highest.
	CutoffHz float64 `json:"cutoffHz"`
	ReachHz  float64 `json:"reachHz"`
	// PeakDB is the gain at the cutoff.
	PeakDB float64 `json:"peakDb"`
}

// LFOCourseTopic has the course of the LFO that this page shows.
const LFOCourseTopic Topic[LFOCourse] = "lfoCourse"

// An LFOCourse is an LFO from the start of a note.
type LFOCourse struct {
	Hz           float64 `json:"hz"`
	DelaySeconds float64 `json:"delaySeconds"`
	// Swings run from -1 to 1, at even steps through Seconds.
	Swings  []float64 `json:"swings"`
	Seconds float64   `json:"seconds"`
}

// MatchRecording turns a recording of one note into a patch, and plays it as a new, unsaved sound.
const MatchRecording Upload[Matched] = "match"

// Matched is the outcome of a match.
type Matched struct {
	// Name is the patch's. Fit says in words how close it comes, and which key to play.
	Name string `json:"name"`
	Fit  string `json:"fit"`
}

// MatchProgressTopic has the progress of the match that is under way.
const MatchProgressTopic Topic[MatchProgress] = "matchProgress"

// MatchProgress is how far a match has come.
type MatchProgress struct {
	Percent int `json:"percent"`
}
