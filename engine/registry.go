package engine

import (
	"cmp"
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/patch"
)

// A registry does the slow work behind SetZones: it compiles patches, builds chains,
// and decides which zones share them. Its lock keeps callers apart. Render never
// comes here, and the registry never reads what it has handed to Render.
type registry struct {
	lock  sync.Mutex
	synth *synth
	// zones are those of the last call. records and cabinets are what was built for them.
	zones    []Zone
	records  map[ZoneID]*record
	cabinets map[cabinetKey]*cabinet
	// snapshots has room for the state of those zones.
	snapshots *snapshotBuffers
}

// A record is what the registry has built for one zone.
type record struct {
	zone    *liveZone
	patch   *patch.Patch
	effects effect.Settings
	targets int
	// shared is the chain that the zone began by sharing, or nil, and sharing is that chain's key.
	shared  *sharedChain
	sharing sharingKey
}

// Zones may share a chain if their sharingKeys are equal.
type sharingKey struct {
	effects effect.Settings
	cabinet *cabinet
}

// A cabinetKey is a Zone.Cabinet or, where that is 0, the zone itself.
type cabinetKey struct {
	number int
	zone   ZoneID
}

// compile returns the layout that takes the engine from the last zones to these, which have been checked.
func (r *registry) compile(zones []Zone) *layout {
	r.zones = cloneZones(zones)
	if !slices.ContainsFunc(zones, func(z Zone) bool { return z.Home }) {
		zones = append(slices.Clip(zones), Zone{Patch: sine(), Home: true})
	}
	next := newLayout(len(zones))
	records, cabinets := make(map[ZoneID]*record, len(zones)), map[cabinetKey]*cabinet{}
	targets := 0
	for _, z := range zones {
		rec := cmp.Or(r.records[z.ID], &record{zone: &liveZone{id: z.ID, synth: r.synth}})
		records[z.ID] = rec
		update := r.update(rec, z.Patch)
		update.cabinet = r.cabinetFor(&z, &rec.effects, cabinets)
		next.add(&z, update)
		targets += rec.targets
	}
	r.routeNewZones(records, next.updates)
	r.records, r.cabinets = records, cabinets
	if !r.snapshots.holds(len(zones), targets) {
		r.snapshots = newSnapshotBuffers(2*len(zones), 2*targets)
	}
	next.snapshots = r.snapshots
	return next
}

func cloneZones(zones []Zone) []Zone {
	zones = slices.Clone(zones)
	for i := range zones {
		z := &zones[i]
		z.Channels, z.Programs = slices.Clone(z.Channels), slices.Clone(z.Programs)
	}
	return zones
}

// update compiles a zone's patch if it is new. An edit that adds or removes an effect brings a new chain.
func (r *registry) update(rec *record, p *patch.Patch) zoneUpdate {
	update := zoneUpdate{zone: rec.zone}
	if p == rec.patch {
		return update
	}
	in := newInstrument(p, r.synth.rate)
	if isEdit := rec.patch != nil; isEdit && !in.effects.SameEffects(&rec.effects) {
		update.route, rec.shared = &route{own: r.newChain(in)}, nil
	}
	rec.patch, rec.effects, rec.targets = p, in.effects, len(in.targets)
	update.instrument = in
	return update
}

// cabinetFor returns a zone's cabinet, or nil if it has no rotary speaker, and enters it among those in use.
func (r *registry) cabinetFor(z *Zone, effects *effect.Settings, inUse map[cabinetKey]*cabinet) *cabinet {
	if !effects.Has(effect.RotarySpeed) {
		return nil
	}
	key := cabinetKey{number: z.Cabinet}
	if z.Cabinet == 0 {
		key.zone = z.ID
	}
	inUse[key] = cmp.Or(inUse[key], r.cabinets[key], &cabinet{latched: int(effects.Values[effect.RotarySpeed])})
	return inUse[key]
}

// routeNewZones builds the chains of the zones that the last layout did not have.
//
// Zones with equal effects share one chain, which saves a song from running sixteen
// reverbs. Each also has a chain in reserve, which it takes when an edit moves its
// effects. A zone whose effects a controller can move never shares.
func (r *registry) routeNewZones(records map[ZoneID]*record, updates []zoneUpdate) {
	isNew := func(u *zoneUpdate) bool { return r.records[u.zone.id] == nil }
	shared, sharers := map[sharingKey]*sharedChain{}, map[sharingKey]int{}
	for i := range updates {
		u, rec := &updates[i], records[updates[i].zone.id]
		if rec.shared != nil {
			shared[rec.sharing] = rec.shared
		} else if isNew(u) && !u.instrument.controlsEffects() {
			rec.sharing = sharingKey{rec.effects, u.cabinet}
			sharers[rec.sharing]++
		}
	}
	for i := range updates {
		u, rec := &updates[i], records[updates[i].zone.id]
		if !isNew(u) {
			continue
		}
		if !u.instrument.controlsEffects() {
			if shared[rec.sharing] == nil && sharers[rec.sharing] > 1 {
				shared[rec.sharing] = &sharedChain{r.newChain(u.instrument)}
			}
			rec.shared = shared[rec.sharing]
		}
		u.route = &route{shared: rec.shared}
		if hasEffects := rec.effects != (effect.Settings{}); hasEffects || rec.shared == nil {
			u.route.own = r.newChain(u.instrument)
		}
	}
}

func (r *registry) newChain(in *instrument) *chain {
	return newChain(r.synth.rate, in.effects, r.synth.notes.pool.NewBus())
}
