package engine

import "slices"

// An adjustment edits a few zones of the present layout in their places, says which are at home, and sets the backing song's gain.
// A new layout would take time and memory for each of a large library's zones, at every step of a drag.
type adjustment struct {
	updates       []zoneUpdate
	home          []*liveZone // nil to leave them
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
	if slices.ContainsFunc(changed, func(i int) bool { return config.Zones[i].Home != r.zones[i].Home }) {
		if a.home = r.homeAmong(config.Zones); a.home == nil {
			return nil
		}
	}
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

// homeAmong is nil where a new layout must add the sine or drop it, enlarge a stock, or refuse so many.
func (r *registry) homeAmong(zones []Zone) (home []*liveZone) {
	for i := range zones {
		if z := &zones[i]; z.Home {
			if r.records[z.ID].borrows && len(z.Programs) == 0 {
				return nil
			}
			home = append(home, r.records[z.ID].zone)
		}
	}
	if hasSine := len(r.records) > len(r.zones); hasSine || len(home) > maxParts {
		return nil
	}
	return home
}

// changedZones returns the positions of the zones that differ from the last configuration's. It is false
// if one of those has a mistake or other places besides home, or if anything else but the backing song's gain differs.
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
		if !samePlacesBesidesHome(&r.zones[i], &config.Zones[i]) || config.Zones[i].check() != nil {
			return nil, false
		}
		positions = append(positions, i)
	}
	return positions, true
}

func sameZone(a, b Zone) bool {
	return samePlacesBesidesHome(&a, &b) && a.Home == b.Home && a.Patch == b.Patch && a.Keys == b.Keys && a.Velocities == b.Velocities && a.Ignores == b.Ignores &&
		a.Transpose == b.Transpose && a.GainDB == b.GainDB && a.Pan == b.Pan && a.Strip == b.Strip
}

func samePlacesBesidesHome(a, b *Zone) bool {
	return a.ID == b.ID && a.Drums == b.Drums && a.Cabinet == b.Cabinet && a.OnlyChannel == b.OnlyChannel && a.Input == b.Input &&
		slices.Equal(a.Channels, b.Channels) && slices.Equal(a.Programs, b.Programs) && slices.Equal(a.Entries, b.Entries)
}

func (a *adjustment) applyTo(s *synth) {
	leavesChain := false
	for i := range a.updates {
		a.updates[i].zone.update(&a.updates[i])
		leavesChain = leavesChain || a.updates[i].route != nil
	}
	if a.home != nil {
		s.layout.homeZones = a.home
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
