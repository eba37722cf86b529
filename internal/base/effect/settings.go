package effect

// Settings describes a chain. Equal settings make equal chains, and the zero value has no effects.
type Settings struct {
	// Values are indexed by Knob, in the units of the patch. A switch is 0 or 1, and a
	// choice is its position. The knobs of an absent effect are 0, and so is one that is unset.
	Values [MaxKnobs]float64

	present Choice
}

// A Choice says which effects are present, whatever their knobs say.
type Choice [len(effects)]bool

// A Source is a patch, as far as the effects need to know it.
type Source interface {
	Has(key string) bool
	Number(key string) float64
}

// Read returns the settings of the effects whose tables a patch has.
func Read(p Source) Settings {
	var s Settings
	for i, e := range effects {
		if !p.Has(e.table.Name) {
			continue
		}
		s.present[i] = true
		for _, k := range e.table.knobs {
			s.Values[k] = p.Number(k.Key())
		}
	}
	return s
}

// Set gives a knob a value, in place of its rival's. An echo's beats outrank its time while they are set.
func (s *Settings) Set(k Knob, value float64) {
	s.Values[k] = value
	if k == echoTime {
		s.Values[echoBeats] = 0
	}
}

// Has reports whether a knob's effect is present, be it switched on or off.
func (s *Settings) Has(k Knob) bool {
	for i := range effects {
		if effects[i].table == knobs[k].table {
			return s.present[i]
		}
	}
	return false
}

// Knobs yields the knobs of the effects that are present.
func (s *Settings) Knobs(yield func(Knob) bool) {
	for i := range effects {
		for _, k := range effects[i].table.knobs {
			if s.present[i] && !yield(k) {
				return
			}
		}
	}
}

// Choice returns the effects that are present.
func (s *Settings) Choice() Choice { return s.present }
