package engine

import (
	"math"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/base/effect"
)

// maxShownRotors is how many rotary speakers a Status describes.
const maxShownRotors = 8

// A RotorStatus is how fast a zone's rotary speaker is turning, in revolutions a minute.
type RotorStatus struct {
	Zone ZoneID
	// Speed is where its switch stands, as [Status].Rotor spells it.
	Speed            string
	HornRPM, DrumRPM float64
}

// publishedRotors are the rotary speakers of the sound last played or chosen.
type publishedRotors [maxShownRotors]struct {
	zone *liveZone // Render's own; nil after the last

	id         atomic.Uint32
	speed      atomic.Int32 // or none
	horn, drum atomic.Uint64
}

// choose takes those of some zones that have a rotary speaker.
func (p *publishedRotors) choose(zones []*liveZone) {
	count := 0
	for _, z := range zones {
		if z.cabinet != nil && count < len(p) {
			p[count].zone = z
			p[count].speed.Store(int32(z.heardRotorSpeed()))
			count++
		}
	}
	for i := count; i < len(p) && p[i].zone != nil; i++ {
		p[i].zone = nil
		p[i].id.Store(0)
	}
}

func (p *publishedRotors) store() {
	for i := 0; i < len(p) && p[i].zone != nil; i++ {
		horn, drum := p[i].zone.rotorRPM()
		p[i].horn.Store(math.Float64bits(horn))
		p[i].drum.Store(math.Float64bits(drum))
		p[i].id.Store(uint32(p[i].zone.id))
	}
}

func (p *publishedRotors) load() (rotors [maxShownRotors]RotorStatus) {
	for i := range p {
		if id := ZoneID(p[i].id.Load()); id != 0 {
			rotors[i] = RotorStatus{id, speedName(p[i].speed.Load()), math.Float64frombits(p[i].horn.Load()), math.Float64frombits(p[i].drum.Load())}
		}
	}
	return rotors
}

func speedName(speed int32) string {
	if speed == none {
		return ""
	}
	return effect.SpeedNames[speed]
}

// rotorRPM gives the speeds at which a note would be heard now. The motors of a
// sleeping chain are not run, so they are worked out from where it left them.
func (z *liveZone) rotorRPM() (horn, drum float64) {
	switch c := z.chain(); {
	case c == nil:
		settings := z.heardEffects()
		return settings.RotorRPM()
	case c.awake:
		return c.effects.RotorRPM(0)
	default:
		return c.effects.RotorRPM(z.synth.now - c.sleptAt)
	}
}
