package engine

import "github.com/sideband-synth/sideband/internal/base/midi"

// A layout is the zones as Render finds them. The registry makes one for each
// change, and never touches it again.
type layout struct {
	updates []zoneUpdate // one for each zone
	byID    map[ZoneID]*liveZone
	places  map[place][]*liveZone
	// hasPrograms is false if program changes are ignored.
	hasPrograms bool
	// forgetsPrograms sends the channels home as the layout takes over.
	forgetsPrograms bool
	snapshots       *snapshotBuffers
}

// A zoneUpdate is what a layout makes of one zone.
type zoneUpdate struct {
	zone  *liveZone
	keys  [2]int
	drums bool
	// instrument and route are nil where the zone keeps its own.
	instrument *instrument
	route      *route
}

func newLayout(zones int) *layout {
	return &layout{
		updates: make([]zoneUpdate, 0, zones),
		byID:    make(map[ZoneID]*liveZone, zones), places: make(map[place][]*liveZone, zones),
	}
}

// add enters a zone, with its new instrument or nil.
func (l *layout) add(z *Zone, live *liveZone, in *instrument) {
	update := zoneUpdate{zone: live, keys: z.Keys, drums: z.Drums, instrument: in}
	if z.Keys == [2]int{} {
		update.keys[1] = midi.Keys - 1
	}
	l.updates = append(l.updates, update)
	l.byID[z.ID] = live
	for _, p := range z.places() {
		l.places[p] = append(l.places[p], live)
	}
	l.hasPrograms = l.hasPrograms || len(z.Programs) > 0
}

// zones yields every zone.
func (l *layout) zones(yield func(*liveZone) bool) {
	for i := range l.updates {
		if !yield(l.updates[i].zone) {
			return
		}
	}
}

func (l *layout) home() []*liveZone           { return l.places[place{kind: atHome}] }
func (l *layout) drums() []*liveZone          { return l.places[place{kind: inDrums}] }
func (l *layout) program(n int) []*liveZone   { return l.places[place{inProgram, n}] }
func (l *layout) part(c *channel) []*liveZone { return l.places[place{onChannel, c.number + 1}] }

// install gives the zones their new instruments and chains.
func (l *layout) install() {
	for i := range l.updates {
		l.updates[i].zone.update(&l.updates[i])
	}
}

func (l *layout) applyTo(s *synth) {
	s.layout = l
	l.install()
	for i := range s.channels {
		s.channels[i].followLayout()
	}
	if l.forgetsPrograms {
		s.forgetPrograms()
	}
}
