package engine

// faders are where the actions Gain and BackingGain stand. A snapshot copies them whole.
type faders struct{ masterDB, backingDB float64 }

// of returns nil for an action that is no gain.
func (f *faders) of(action Action) *float64 {
	switch action {
	case Gain:
		return &f.masterDB
	case BackingGain:
		return &f.backingDB
	default:
		return nil
	}
}

// FaderDB is where a knob for the action [Gain] or [BackingGain], or [SetFader], has left the level.
func (sn *Snapshot) FaderDB(gain Action) float64 {
	if fader := sn.faders.of(gain); fader != nil {
		return *fader
	}
	return 0
}

func (s *synth) moveFader(gain Action, db float64) {
	if fader := s.faders.of(gain); fader != nil {
		*fader = min(max(db, -maxGainDB), maxGainDB)
		s.followGains()
	}
}

// followGains moves the player's level and the backing song's to the sum of all that has a say in them.
func (s *synth) followGains() {
	masterDB := s.gainDB + s.faders.masterDB
	s.mixer.gain.moveTo(gainOf(masterDB), s.now)
	b := &s.backing
	if b.playing {
		b.entryGainDB = s.presentEntry().SongGainDB
	}
	if b.band != nil {
		b.band.mixer.gain.moveTo(gainOf(masterDB+s.layout.backing.gainDB+b.entryGainDB+s.faders.backingDB), s.now)
	}
}

// settleGains ends the gains' ramps at once, for a synth that is silent.
func (s *synth) settleGains() {
	s.mixer.gain.settle()
	if band := s.backing.band; band != nil {
		band.mixer.gain.settle()
	}
}
