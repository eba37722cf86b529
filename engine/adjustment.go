package engine

import "slices"

// An adjustment edits a few zones of the present layout in their places, and sets the backing song's gain.
// A new layout would take time and memory for each of a large library's zones, at every step of a drag.
type adjustment struct {
	updates       []zoneUpdate
	backingGainDB float64
}

// adjust returns the adjustment that makes the last configuration into another. It returns nil,
// having changed nothing, where that takes a new layout or has a mistake.
func (r *registry) adjust(config *Config) *adjustment {
	changed, ok := r.changedZones(config)
	if !ok {
		return nil
	}
	a := &adjustment{backingGainDB: config.Backing.GainDB}
	records := make([]record, len(changed))
	for n, i := range changed {
		z, before := &config.Zones[i], r.records[config.Zones[i].ID]
		rec := &records[n]
		*rec = *before
		update := r.update(rec, z)
		if rec.effects.Choice() != before.effects.Choice() || rec.targets != before.targets {
			return nil // the stocks, the cabinets and the snapshots' room go by those
		}
		update.cabinet = r.cabinetFor(z, &rec.effects, r.cabinets)
		if rec.borrows {
			update.stock = r.stocks[rec.effects.Choice()]
		}
		a.updates = append(a.updates, update)
	}
	for n, i := range changed {
		r.zones[i] = cloneZones(config.Zones[i : i+1])[0]
		*r.records[r.zones[i].ID] = records[n]
	}
	r.backing.GainDB = a.backingGainDB
	return a
}

// changedZones returns the positions of the zones that differ from the last configuration's. It is false
// if one of those has a mistake or other places, or if anything else but the backing song's gain differs.
func (r *registry) changedZones(config *Config) (positions []int, ok bool) {
	was, is := &r.backing, &config.Backing
	if len(config.Zones) != len(r.zones) || !slices.Equal(config.SetList, r.setList) ||
		is.Song != was.Song || is.Starts != was.Starts || !slices.EqualFunc(is.Zones, was.Zones, sameZone) ||
		within("", is.GainDB, -maxGainDB, maxGainDB) != nil || config.Profile.check() != nil || !newProfile(&config.Profile).equal(r.profile) {
		return nil, false
	}
	for i := range config.Zones {
		if sameZone(r.zones[i], config.Zones[i]) {
			continue
		}
		if !samePlaces(&r.zones[i], &config.Zones[i]) || config.Zones[i].check() != nil {
			return nil, false
		}
		positions = append(positions, i)
	}
	return positions, true
}

func sameZone(a, b Zone) bool {
	return samePlaces(&a, &b) && a.Patch == b.Patch && a.Keys == b.Keys && a.Velocities == b.Velocities && a.Ignores == b.Ignores &&
		a.Transpose == b.Transpose && a.GainDB == b.GainDB && a.Pan == b.Pan
}

func samePlaces(a, b *Zone) bool {
	return a.ID == b.ID && a.Home == b.Home && a.Drums == b.Drums && a.Cabinet == b.Cabinet && a.OnlyChannel == b.OnlyChannel && a.Input == b.Input &&
		slices.Equal(a.Channels, b.Channels) && slices.Equal(a.Programs, b.Programs) && slices.Equal(a.Entries, b.Entries)
}

func (a *adjustment) applyTo(s *synth) {
	leavesChain := false
	for i := range a.updates {
		a.updates[i].zone.update(&a.updates[i])
		leavesChain = leavesChain || a.updates[i].route != nil
	}
	if s.layout.backing.gainDB != a.backingGainDB {
		s.layout.backing.gainDB = a.backingGainDB
		s.followGains()
	}
	for i := range s.channels {
		s.channels[i].followLayout()
	}
	if leavesChain {
		s.cutOldTails()
	}
}
