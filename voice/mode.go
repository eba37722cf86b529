package voice

// A mode is how the modulator acts on the carrier.
type mode uint8

const (
	modePM mode = iota
	modeFM
	modeAM
	modeRing
	modeGauss
	modeCauchy
	modeStretch
)

// modes is by the patch's mode, or for formant by its shape.
var modes = map[string]mode{
	"pm": modePM, "fm": modeFM, "am": modeAM, "ring": modeRing,
	"gauss": modeGauss, "cauchy": modeCauchy, "stretch": modeStretch,
}

// usesWave reports whether the mode reads the modulator's wave. The others take only its phase.
func (m mode) usesWave() bool { return m == modePM || m == modeFM || m == modeAM || m == modeRing }

func (m mode) isFormant() bool { return m == modeGauss || m == modeCauchy }

// sineAtIndexZero reports whether an index of 0 leaves only the carrier's sine.
func (m mode) sineAtIndexZero() bool { return m == modePM || m == modeFM || m == modeAM }
