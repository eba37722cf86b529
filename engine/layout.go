package engine

// A layout is the zones as Render finds them. The registry makes one for each
// change, and never touches it again.
type layout struct {
	updates []zoneUpdate // one for each zone
	// touched marks each of those zones in which MIDI may have set something, so that a snapshot can skip the rest.
	touched []bool
	byID    map[ZoneID]*liveZone
	places  map[place][]*liveZone
	// homeZones are not among the places, since an adjustment may replace them.
	homeZones []*liveZone
	setList   []Entry
	profile   *profile
	backing   backingLayout
	// inputs is the highest that a zone or a control names.
	inputs int
	// hasPrograms is false if program changes are ignored.
	hasPrograms bool
	// forgetsPrograms sends the channels home as the layout takes over.
	forgetsPrograms bool
	// oldTails is how many chains that no zone has any more may ring on.
	oldTails  int
	snapshots *snapshotBuffers
	// sends is nil until there have been drums, and from then on the same in every layout.
	sends []send
}

// A zoneUpdate is what a layout makes of one zone.
type zoneUpdate struct {
	zone     *liveZone
	settings zoneSettings
	// stock is nil unless the zone borrows its chain.
	stock []*chain
	// cabinet is nil without a rotary speaker.
	cabinet *cabinet
	// instrument and route are nil where the zone keeps its own.
	instrument *instrument
	route      *route
}

func newLayout(zones int) *layout {
	return &layout{
		updates: make([]zoneUpdate, 0, zones), oldTails: oldTailsAfterSetZones,
		byID: make(map[ZoneID]*liveZone, zones), places: make(map[place][]*liveZone, zones),
	}
}

func (l *layout) add(z *Zone, update zoneUpdate) {
	l.inputs = max(l.inputs, z.Input)
	l.updates, l.touched = append(l.updates, update), append(l.touched, false)
	l.byID[z.ID] = update.zone
	for _, p := range z.places() {
		if p.kind == atHome {
			l.homeZones = append(l.homeZones, update.zone)
		} else {
			l.places[p] = append(l.places[p], update.zone)
		}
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

func (l *layout) home() []*liveZone         { return l.homeZones }
func (l *layout) drums() []*liveZone        { return l.places[place{kind: inDrums}] }
func (l *layout) program(n int) []*liveZone { return l.places[place{inProgram, n}] }
func (l *layout) entry(n int) []*liveZone   { return l.places[place{inEntry, n}] }
func (l *layout) pinned(c *channel) []*liveZone {
	return l.places[place{onChannel, c.numberInPort() + 1}]
}

// isGeneralMIDI reports whether the rules hold that [Config].Drums describes.
func (l *layout) isGeneralMIDI() bool { return len(l.drums()) > 0 }

// install gives the zones their new instruments and chains.
func (l *layout) install() {
	for i := range l.updates {
		z := l.updates[i].zone
		l.touched[i] = z.touched == nil || *z.touched
		z.touched = &l.touched[i]
	}
	for i := range l.updates {
		l.updates[i].zone.update(&l.updates[i])
	}
}

func (l *layout) applyTo(s *synth) {
	profile := s.layout.profile
	s.setList.entry = s.layout.entryAfter(l, s.setList.entry)
	s.layout, s.mixer.sends = l, l.sends
	l.install()
	s.backing.follow(&l.backing)
	s.followEntry()
	for i := range s.channels {
		s.channels[i].followLayout()
	}
	if l.profile != profile {
		s.hardware.forget()
		s.followProfile(profile)
	}
	if l.forgetsPrograms {
		s.forgetPrograms()
	}
	s.cutOldTails()
}

const (
	oldTailsAfterSetZones = 4
	oldTailsAfterSetPatch = 24
	cutSeconds            = 0.05
)

// cutOldTails bounds the time and memory that patches take while a player runs through
// them. Of the chains that have been left behind, all but the latest few fade out,
// unless a key or a pedal still holds a note there.
func (s *synth) cutOldTails() {
	for z := range s.layout.zones {
		if c := z.chain(); c != nil {
			c.spared = c.awake
		}
	}
	for n := range s.notes.all {
		n.chain.spared = n.chain.spared || !n.released && n.damping < 1
	}
	ringing := 0
	for c := s.mixer.first; c != nil; c = c.next {
		if !c.spared && c.cutAt == never {
			ringing++
			if ringing > s.layout.oldTails {
				c.cutFrames = int64(cutSeconds * s.rate)
				c.cutAt = s.now + c.cutFrames
			}
		}
		c.spared = false
	}
	for n := range s.notes.all {
		if n.chain.cutAt != never {
			n.fade()
		}
	}
}
