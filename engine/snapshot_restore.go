package engine

import "slices"

// applyTo restores the snapshot.
func (sn *Snapshot) applyTo(s *synth) {
	s.setList, s.faders = sn.setList, sn.faders
	s.setList.entry = max(min(s.setList.entry, len(s.layout.setList)-1), 0)
	s.resetMIDI()
	s.followEntry()
	sn.restoreChannels(s)
	for _, pedals := range sn.keyboards {
		s.keyboards.find(pedals.source).pedalState = pedals
	}
	sn.restoreZones(s.layout)
	sn.enterUnknownZones(s)
	s.followProfile(&profile{}) // the snapshot may have been taken under another
	s.restoreClock(sn.clockBPM)
}

// enterUnknownZones brings the zones that the snapshot's channels did not play to the restored controllers.
func (sn *Snapshot) enterUnknownZones(s *synth) {
	for z := range s.layout.zones {
		for p := range z.parts {
			saved := func(saved savedPart) bool { return saved.zone == z.id && saved.channel == p.channel.number }
			if !slices.ContainsFunc(sn.parts, saved) {
				p.adoptRotorSwitches()
				p.adoptControllers()
			}
		}
	}
}

func (sn *Snapshot) restoreChannels(s *synth) {
	if len(sn.channels) == 0 {
		return
	}
	s.modules, s.tuningPrograms.count = sn.modules, copy(s.tuningPrograms.room[:], sn.tuningPrograms)
	s.open(len(sn.channels) - 1)
	for i := range sn.drums {
		s.drumSetups[sn.drums[i].place] = sn.drums[i].drumSetup
	}
	for i, state := range sn.channels {
		// The zones are chosen first, so that they take nothing from the controllers.
		s.channels[i].choose(state.program)
		s.channels[i].channelState = state
		s.shown = &s.channels[sn.shown]
	}
	for i := range sn.controls {
		s.channels[i%len(sn.channels)].controls[i/len(sn.channels)] = sn.controls[i]
	}
	for _, saved := range sn.parts {
		c := &s.channels[saved.channel]
		for i := range c.parts {
			if c.parts[i].zone.id != saved.zone {
				continue
			}
			c.parts[i].partState = saved.partState
			if saved.shown {
				c.shownPart = i
			}
		}
	}
}

func (sn *Snapshot) restoreZones(l *layout) {
	for _, saved := range sn.zones {
		if z := l.byID[saved.id]; z != nil {
			z.instrument.suspend(saved.suspended)
			if z.cabinet != nil {
				*z.cabinet = saved.cabinet
			}
		}
	}
	for _, move := range sn.Moves {
		z := l.byID[move.Zone]
		if z == nil {
			continue
		}
		z.restoreFader(move)
		if i := z.instrument.indexOf(move.Key); i >= 0 && !z.instrument.targets[i].parameter.isRotorSpeed() {
			t := &z.instrument.targets[i]
			t.move, t.moved = move, true
			if t.move.Value = t.limit(move.Value); t.parameter.inEffects {
				z.takeOwnChain()
			}
		}
	}
	for z := range l.zones {
		*z.touched = true
		z.followMoves()
		z.startEffects()
	}
}
