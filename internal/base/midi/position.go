package midi

// BendOf turns the pitch wheel's fourteen bits into a position from -1 to 1.
func BendOf(value int) float64 {
	// The wheel has one step less above its centre, and must still reach the whole range.
	steps := BendCentre
	if value > BendCentre {
		steps--
	}
	return float64(value-BendCentre) / float64(steps)
}

// Position returns where a message puts a controller, the pitch wheel or aftertouch, from 0 to 1. It is false for any other.
func (m Message) Position() (position float64, ok bool) {
	switch Kind(m.Status) {
	case Control:
		return float64(m.Data2) / MaxData, m.Data1 < CCSoundOff
	case Pressure:
		return float64(m.Data1) / MaxData, true
	case Bend:
		return (BendOf(int(m.Data2)<<7|int(m.Data1)) + 1) / 2, true
	default:
		return 0, false
	}
}
