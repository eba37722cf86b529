package session

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// readBank returns nil where program changes do not choose from the library as it is now. It does not parse the user's
// patches that have a program already, since those follow their files. It waits for the disk, whose lock the caller holds.
func (s *Session) readBank() *performance.BankSounds {
	state := s.published.Load()
	if !state.hasBank || s.inPlugin() {
		return nil
	}
	held := map[string]*patch.Patch{}
	for i := range state.Zones {
		if z := &state.Zones[i]; z.Setup == 0 && len(z.Programs) > 0 && z.Origin.Path != "" && len(z.Origin.Settings) == 0 {
			held[z.Origin.Path] = z.Saved
		}
	}
	return new(performance.ReadBank(s.files.lister.List(), held))
}

// renumber gives every sound of the library its program, and returns the warnings about
// the player's files. It waits for the disk, whose lock the caller holds.
func (s *Session) renumber() (warnings []string) {
	bank := s.readBank()
	if bank == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	playing := s.host.Status().Zones
	before := s.performance
	s.adopt(s.keepingEdited(before.WithBank(*bank)))
	moved := renumbered(before, s.performance, playing)
	for _, move := range moved {
		s.commit(s.draftsOf(zonesOfSound(s.performance, soundOf(&move.zone)))...) // a zone that is chosen again loses its moves
	}
	s.updateHost()
	s.followNumbers(moved, playing)
	s.publish()
	return bank.Warnings
}

// A renumbering is a channel whose sound has left the program by which it may have been chosen.
type renumbering struct {
	channel int              // from 1
	zone    performance.Zone // with its new program
	from    int
}

func renumbered(old, next performance.Performance, playing [midi.Channels]engine.ZoneID) (moved []renumbering) {
	oldOrigin, nextOrigin := originsOf(old), originsOf(next)
	for i, id := range playing {
		was, _ := old.Zone(id)
		if len(was.Programs) == 0 {
			continue
		}
		// After a save over another sound's file, the number may have gone to that one's zones.
		at := slices.IndexFunc(next.Zones, func(z performance.Zone) bool {
			return len(z.Programs) > 0 && nextOrigin(&z).Equal(oldOrigin(&was))
		})
		if at >= 0 && !slices.Equal(was.Programs, next.Zones[at].Programs) {
			moved = append(moved, renumbering{i + 1, next.Zones[at], was.Programs[0]})
		}
	}
	return moved
}

// originsOf returns a function that gives the origin of the sound that a zone belongs to.
func originsOf(p performance.Performance) func(*performance.Zone) performance.Origin {
	ofSetups := map[performance.SetupID]performance.Origin{}
	for _, setup := range p.Setups {
		ofSetups[setup.ID] = setup.Origin
	}
	return func(z *performance.Zone) performance.Origin {
		if z.Setup != 0 {
			return ofSetups[z.Setup]
		}
		return z.Origin
	}
}

// followNumbers keeps channels on their sounds, where the engine would keep them on their program numbers.
func (s *Session) followNumbers(moved []renumbering, playing [midi.Channels]engine.ZoneID) {
	if len(moved) == 0 {
		return
	}
	isAwayFromHome := func(id engine.ZoneID) bool {
		zone, _ := s.performance.Zone(id)
		return !zone.Home && !isPart(zone)
	}
	if !slices.ContainsFunc(playing[:], isAwayFromHome) {
		s.toHost.add(s.host.ForgetPrograms)
		return
	}
	var events []engine.Event
	for _, move := range moved {
		if move.zone.Home && !s.programs.wasChosenOn(move.channel) {
			continue // it has no program, and one would make it the channel shown
		}
		const size = library.ProgramsInBank
		to := move.zone.Programs[0]
		events = append(events,
			engine.ControlChange(move.channel, midi.CCBankLow, 0), engine.ControlChange(move.channel, midi.CCBank, to/size),
			engine.ProgramChange(move.channel, to%size), engine.ControlChange(move.channel, midi.CCBank, move.from/size))
	}
	s.sendAfterUpdate(events...)
}
