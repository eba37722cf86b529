package effect

// A blend holds the gains that a mix knob stands for.
type blend struct{ dry, wet float32 }

// newBlend keeps the power nearly constant, so the dry sound loses only 0.2 dB at a
// mix of 0.3, and 1.2 dB at 0.5.
func newBlend(mix float64) blend { return blend{dry: float32(1 - mix*mix*mix), wet: float32(mix)} }

func (b blend) of(dry, wet float32) float32 { return b.dry*dry + b.wet*wet }
