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
	// zones are those of the last call, and records says what was built for each.
	zones   []Zone
	records map[ZoneID]*record
	// snapshots has room for the state of those zones.
	snapshots *snapshotBuffers
}

// A record is what the registry has built for one zone.
type record struct {
	zone    *liveZone
	patch   *patch.Patch
	effects effect.Settings
	targets int
	// shared is nil unless the zone's route began with a shared chain, and sharing is that route's key.
	shared  *sharedChain
	sharing sharingKey
}

// Zones may share a chain if their sharingKeys are equal.
type sharingKey struct {
	effects effect.Settings
	cabinet *cabinet
}

// compile returns the layout that takes the engine from the last zones to these, which have been checked.
func (r *registry) compile(zones []Zone) *layout {
	r.zones = cloneZones(zones)
	if !slices.ContainsFunc(zones, func(z Zone) bool { return z.Home }) {
		zones = append(slices.Clip(zones), Zone{Patch: sine(), Home: true})
	}
	next := newLayout(len(zones))
	records, targets := make(map[ZoneID]*record, len(zones)), 0
	var unrouted []int
	for i, z := range zones {
		rec := r.records[z.ID]
		if rec == nil {
			rec = &record{zone: &liveZone{id: z.ID, synth: r.synth}}
		}
		var in *instrument
		if z.Patch != rec.patch {
			in = newInstrument(z.Patch, r.synth.rate)
			if rec.patch == nil || !in.effects.SameEffects(&rec.effects) {
				unrouted = append(unrouted, i)
				rec.shared, rec.sharing.effects = nil, in.effects
			}
			rec.patch, rec.effects, rec.targets = z.Patch, in.effects, len(in.targets)
		}
		records[z.ID] = rec
		targets += rec.targets
		next.add(&z, rec.zone, in)
	}
	r.records = records
	r.assignCabinets(zones, next.updates, unrouted)
	r.assignChains(next.updates, unrouted)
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

// assignCabinets gives each unrouted zone that has a rotary speaker its switch. Parts
// and home zones with equal effects stand for one cabinet, and so keep one speed.
func (r *registry) assignCabinets(zones []Zone, updates []zoneUpdate, unrouted []int) {
	onStage := func(z Zone) bool { return z.Home || len(z.Channels) > 0 }
	cabinets := map[effect.Settings]*cabinet{}
	for _, z := range zones {
		if key := r.records[z.ID].sharing; key.cabinet != nil && onStage(z) {
			cabinets[key.effects] = key.cabinet
		}
	}
	for _, i := range unrouted {
		in, key := updates[i].instrument, &r.records[zones[i].ID].sharing
		switch {
		case !in.hasRotary():
			key.cabinet = nil
		case key.cabinet != nil: // the rotors keep their speed through an edit
		case !onStage(zones[i]):
			key.cabinet = &cabinet{latched: in.rotorSpeed()}
		default:
			key.cabinet = cmp.Or(cabinets[in.effects], &cabinet{latched: in.rotorSpeed()})
			cabinets[in.effects] = key.cabinet
		}
	}
}

// assignChains gives the unrouted zones their routes.
//
// Zones with equal effects share one chain, which saves a song from running sixteen
// reverbs. Each also has a chain in reserve, which it takes when an edit moves its
// effects. A zone whose effects a controller can move never shares.
func (r *registry) assignChains(updates []zoneUpdate, unrouted []int) {
	shared, sharers := map[sharingKey]*sharedChain{}, map[sharingKey]int{}
	for _, rec := range r.records {
		if rec.shared != nil {
			shared[rec.sharing] = rec.shared
		}
	}
	for _, i := range unrouted {
		if u := updates[i]; !u.instrument.controlsEffects() {
			sharers[r.records[u.zone.id].sharing]++
		}
	}
	for _, i := range unrouted {
		in, rec := updates[i].instrument, r.records[updates[i].zone.id]
		if !in.controlsEffects() {
			if shared[rec.sharing] == nil && sharers[rec.sharing] > 1 {
				shared[rec.sharing] = &sharedChain{r.newChain(in)}
			}
			rec.shared = shared[rec.sharing]
		}
		updates[i].route = &route{shared: rec.shared, cabinet: rec.sharing.cabinet}
		if hasEffects := in.effects != (effect.Settings{}); hasEffects || rec.shared == nil {
			updates[i].route.own = r.newChain(in)
		}
	}
}

func (r *registry) newChain(in *instrument) *chain {
	return newChain(r.synth.rate, in.effects, r.synth.notes.pool.NewBus())
}
