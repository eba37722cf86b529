package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// This file takes a lone patch into a setup when it gets a second zone, and out again when that is undone.

// setupOfOne returns a setup that has a lone patch as its only zone.
func setupOfOne(zone Zone) (performance.Setup, error) {
	origin := zone.Origin
	if origin.Factory == "" && origin.Path == "" {
		return performance.Setup{}, errors.New("a setup names its patches, and this one has no name in your library yet; save it first")
	}
	reference := referenceTo(origin, "")
	file, err := withZonePatch(stagefile.Setup{}, unusedZoneName(nil, stem(reference)), reference)
	if err != nil {
		return performance.Setup{}, err
	}
	file.Zones[0].Settings = origin.Settings
	// Every setup has the ID of the zone that was its first, so no other has this one.
	return performance.Setup{ID: performance.SetupID(zone.ID), File: file, Part: partOf(zone.Zone)}, nil
}

// startSetup makes a lone patch, with its edits, the first zone of a new setup that plays where it did, and has record
// write that into the setup's history. Its program number goes back to the patch as that was saved. It needs the disk lock.
func (s *Session) startSetup(id engine.ZoneID, setup performance.Setup, sound performance.Sound, record func(*setupDraft)) error {
	bank := s.readBank()
	return s.command(id, func(d *draft) error {
		s.commit(d)
		zone := s.zoneOf(d)
		zone.Setup, zone.Name, zone.Programs, zone.Origin = setup.ID, setup.File.Zones[0].Name, nil, sound.Zones[0].Origin
		next := withSetup(withZones(s.performance, zone), setup)
		keepsItsPlace := isPart(zone) || len(zone.Entries) > 0
		if !keepsItsPlace {
			next = next.WithHome(id)
		}
		next = next.ReplaceSetup(setup.ID, sound)
		if err := next.Validate(); err != nil {
			return err
		}
		s.adopt(next)
		if bank != nil {
			s.adopt(s.keepingEdited(next.WithBank(*bank)))
		}
		s.onTrial[soundOf(&zone)] = true
		d.undoneSetup = nil
		s.setups[setup.ID].saved = setup.File
		record(s.setups[setup.ID])
		s.setups[setup.ID].refresh(sound.Setup)
		s.updateHost()
		if !keepsItsPlace {
			s.toHost.add(s.host.ForgetPrograms)
		}
		return nil
	})
}

// An undoneSetup is what redo needs to start a setup again.
type undoneSetup struct {
	setup performance.Setup // of one zone
	draft *setupDraft
	// origin is the lone patch's. One that has been saved under another name is no longer the patch that the setup names.
	origin performance.Origin
}

// endSetup makes a lone patch of a setup that has no file and is back at the one zone that it started with. It leaves any other.
func (s *Session) endSetup(id performance.SetupID) {
	setup, _ := s.performance.Setup(id)
	zones, d := s.performance.ZonesOf(id), s.setups[id]
	if !setup.Origin.Equal(performance.Origin{}) || len(zones) != 1 || d.edited {
		return
	}
	zone := zones[0]
	zone.Setup, zone.Name = 0, ""
	var standIn engine.ZoneID
	if i := slices.IndexFunc(s.performance.Zones, func(z performance.Zone) bool { return s.standsIn(z, zone) }); i >= 0 {
		standIn, zone.Programs = s.performance.Zones[i].ID, s.performance.Zones[i].Programs
	}
	s.adopt(withZones(s.performance, zone).Remove(standIn)) // which also drops the setup, now that it has no zone
	s.drafts[zone.ID].undoneSetup = &undoneSetup{setup, d, zone.Origin}
	s.updateHost()
}

// standsIn reports whether z only keeps the program number that a lone patch had before it joined a setup.
func (s *Session) standsIn(z, lone performance.Zone) bool {
	return !isPart(lone) && z.Setup == 0 && len(z.Programs) > 0 && !z.Home && !isPart(z) && z.Origin.Equal(lone.Origin) && !s.drafts[z.ID].edited
}

// undoneSetupOf is nil unless redo can start a zone's setup again.
func (s *Session) undoneSetupOf(zone performance.Zone) *undoneSetup {
	if d := s.drafts[zone.ID]; d != nil && d.undoneSetup != nil && d.undoneSetup.origin.Equal(zone.Origin) {
		return d.undoneSetup
	}
	return nil
}

// restartSetup is the redo of [Session.endSetup]. It waits for the disk.
func (s *Session) restartSetup(id engine.ZoneID) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	var undone *undoneSetup
	var file stagefile.Setup
	err := s.command(id, func(d *draft) error {
		if undone = s.undoneSetupOf(s.zoneOf(d)); undone == nil {
			return ErrNothingToRedo
		}
		file, _ = undone.draft.history.peek(forward)
		d.undoneSetup = nil // so that one which no longer loads is skipped
		return nil
	})
	if err != nil {
		return err
	}
	sound, err := performance.ResolveSetup(file, performance.Origin{})
	if err != nil {
		return err
	}
	setup := undone.setup
	setup.ID = performance.SetupID(id)
	return s.startSetup(id, setup, sound, func(d *setupDraft) {
		*d = *undone.draft
		s.carryRedo(d, forward, map[string]*draft{setup.File.Zones[0].Name: s.drafts[id]}, s.draftsByName(setup.ID))
		d.history.travel(forward, setup.File)
	})
}
