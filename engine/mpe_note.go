package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/voice"
)

// perNoteSources are those that a member has for its own note, and where they rest.
var perNoteSources = [...]struct {
	source voice.Source
	rest   float64
}{{voice.Aftertouch, 0}, {voice.Bend, 0.5}, {midi.CCTimbre, 64.0 / 127}}

// Under MPE, a patch that does not map them gains up to 6 dB from pressure,
// and has its index halved to doubled by timbre.
const (
	pressureGain  = 1
	timbreOctaves = 2
)

// A position is where a source stands, if it has moved.
type position struct {
	at    float64
	moved bool
}

// combine has a member's note follow the sum of its own source and its manager's, each counted
// from where it rests. It reports whether the source is one of those.
func (n *note) combine(source voice.Source) bool {
	for i, perNote := range perNoteSources {
		if perNote.source != source {
			continue
		}
		own := &n.own[i]
		if n.down {
			own.at, own.moved = n.zone.controllersOn(n.member).Position(source)
		}
		sum, zoneWide := perNote.rest, position{}
		zoneWide.at, zoneWide.moved = n.zone.controllersOn(n.manager).Position(source)
		for _, p := range [...]position{*own, zoneWide} {
			if p.moved {
				sum += p.at - perNote.rest
			}
		}
		n.follow(source, position{min(max(sum, 0), 1), own.moved || zoneWide.moved}, perNote.rest)
		return true
	}
	return false
}

func (n *note) follow(source voice.Source, p position, rest float64) {
	if p.moved {
		n.voice.Move(source, p.at)
	} else {
		n.voice.Forget(source)
	}
	if n.zone.instrument.program.Listens(source) {
		return
	}
	switch source {
	case voice.Aftertouch:
		n.pressure = p.at
	case midi.CCTimbre:
		n.brightness = math.Exp2(timbreOctaves * (p.at - rest))
	}
	n.express()
}
