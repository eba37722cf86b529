package session

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// faderMoves are the levels and pans of a setup's zones that the player has moved with the profile's controls.
// They are edits, as the moves of a patch's keys are: shown at once, and written into the file by its next edit, undo or save.
type faderMoves struct {
	values  map[string]float64 // by keys such as "zone.bass.gain"
	heard   stagefile.Setup    // the setup's file with those values, while there are any
	movedAt moment
}

var zoneGain = func() param.Param {
	keys := stagefile.ZoneKeys()
	return keys[slices.IndexFunc(keys, func(p param.Param) bool { return p.Key == fader.Gain })]
}()

// isFaderMove tells the move of a zone's level or pan from that of a patch's key.
func isFaderMove(m engine.Move) bool { return strings.HasPrefix(m.Key, fader.Prefix) }

// heardFile returns the setup's file as its faders have left it.
func (d *setupDraft) heardFile(file stagefile.Setup) stagefile.Setup {
	if len(d.faders.values) == 0 {
		return file
	}
	return d.faders.heard
}

// differsFromSaved counts the faders, which edited does not.
func (d *setupDraft) differsFromSaved() bool {
	if len(d.faders.values) == 0 {
		return d.edited
	}
	return !d.faders.heard.Equal(d.saved)
}

// marks count what faders have moved as an edit, which it becomes at the next commit.
func (d *setupDraft) marks() marks {
	m := d.history.marks()
	if len(d.faders.values) > 0 {
		m.undo, m.redo, m.edited = max(m.undo, d.faders.movedAt), 0, max(m.edited, d.faders.movedAt)
	}
	return m
}

// takeFaders replaces every setup's fader moves, and reports whether any have changed.
func (s *Session) takeFaders(moves []engine.Move) (changed bool) {
	values := map[performance.SetupID]map[string]float64{}
	for _, move := range moves {
		if !isFaderMove(move) || !isEdit(move) {
			continue
		}
		zone, _ := s.performance.Zone(move.Zone)
		if key, value, differs := s.faderSetting(zone, move); differs {
			if values[zone.Setup] == nil {
				values[zone.Setup] = map[string]float64{}
			}
			values[zone.Setup][key] = value
		}
	}
	for i := range s.performance.Setups {
		setup := &s.performance.Setups[i]
		if d := s.setups[setup.ID]; !maps.Equal(d.faders.values, values[setup.ID]) {
			s.takeSetupFaders(setup, d, values[setup.ID], moves)
			changed = true
		}
	}
	return changed
}

// faderSetting spells a move as its setup's file would have it. It is false if the file has that already, and for a lone patch.
func (s *Session) faderSetting(zone performance.Zone, move engine.Move) (key string, value float64, differs bool) {
	setup, _ := s.performance.Setup(zone.Setup)
	written, err := writtenZone(setup.File, zone.Name)
	if err != nil {
		return "", 0, false
	}
	name := strings.TrimPrefix(move.Key, fader.Prefix)
	key = "zone." + written.Name + "." + name
	if name == fader.Pan {
		value = math.Round(move.Value*100) / 100
		return key, value, value != written.Pan && move.Value != written.Pan
	}
	value = zoneGain.Limit(math.Round(move.Value*10) / 10)  // a fader goes lower than a file can
	for _, other := range s.performance.ZonesOf(setup.ID) { // the sum with the gains of a setup within has its limit too
		if inner := other.GainDB - written.GainDB; outerName(other.Name) == written.Name {
			value = min(max(value, math.Ceil(-performance.MaxGainDB-inner)), math.Floor(performance.MaxGainDB-inner))
		}
	}
	return key, value, value != written.GainDB && move.Value != written.GainDB
}

// takeSetupFaders leaves what the faders had set one undo away if the engine has forgotten them, as when the sound is left.
func (s *Session) takeSetupFaders(setup *performance.Setup, d *setupDraft, values map[string]float64, moves []engine.Move) {
	zones := s.performance.ZonesOf(setup.ID)
	isKept := slices.ContainsFunc(moves, func(m engine.Move) bool {
		return isFaderMove(m) && slices.ContainsFunc(zones, func(z performance.Zone) bool { return z.ID == m.Zone })
	})
	if !isKept {
		d.remember(d.faders.heard)
		delete(s.onTrial, soundOf(&zones[0])) // the moves now live only in its history
	}
	var settings []string
	for key, value := range values {
		settings = append(settings, key+"="+formatNumber(value))
	}
	d.faders = faderMoves{values, setup.File, nextMoment()}
	if heard, err := setup.File.With(settings...); err == nil {
		d.faders.heard = heard
	}
	d.revision++
}

// commitFaders writes what the faders have moved into a setup's file, as one step of undo. That takes
// the values back from them, so that even an edit that returns to the file's old value is heard. It needs the disk lock.
func (s *Session) commitFaders(id performance.SetupID) error {
	s.mu.Lock()
	setup, ok := s.performance.Setup(id)
	if !ok || len(s.setups[id].faders.values) == 0 {
		s.mu.Unlock()
		return nil
	}
	d := s.setups[id]
	heard, moved := d.faders.heard, d.marks()
	s.mu.Unlock()
	if err := s.playSetupFile(setup, heard, gesture{}, nil); err != nil {
		return err
	}
	return s.setupCommand(id, func(_ performance.Setup, d *setupDraft) error {
		d.history.backdate(moved)
		return nil
	})
}
