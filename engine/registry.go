package engine

import (
	"slices"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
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
	records map[ZoneID]record
	// snapshots has room for the state of those zones.
	snapshots *snapshotBuffers
}

// A record is what the registry has built for one zone.
type record struct {
	patch   *patch.Patch
	effects effect.Settings
	targets int
	zone    *liveZone
	// shared and cabinet are offered to later zones whose effects equal sharedEffects.
	shared        *sharedChain
	cabinet       *cabinet
	sharedEffects effect.Settings
}

func (r *registry) init(s *synth) { r.synth = s }

// compile returns the layout that takes the engine from the last zones to these, which have been checked.
func (r *registry) compile(zones []Zone) *layout {
	r.zones = cloneZones(zones)
	if !slices.ContainsFunc(zones, func(z Zone) bool { return z.Home }) {
		zones = append(slices.Clip(zones), Zone{Patch: sine(), Home: true})
	}
	next := &layout{byID: make(map[ZoneID]*liveZone, len(zones)), places: make(map[place][]*liveZone, len(zones))}
	records, targets := make(map[ZoneID]record, len(zones)), 0
	var unrouted []int
	for i, z := range zones {
		rec, update, needsRoute := r.update(z)
		if needsRoute {
			unrouted = append(unrouted, i)
		}
		records[z.ID] = rec
		targets += rec.targets
		next.add(&z, update)
	}
	r.records = records
	r.route(zones, next.updates, unrouted)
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

// update compiles a zone's patch if it is new. The zone needs a route if it is new
// itself, or if its patch has gained or lost an effect.
func (r *registry) update(z Zone) (rec record, update zoneUpdate, needsRoute bool) {
	rec, known := r.records[z.ID]
	if !known {
		rec.zone = &liveZone{id: z.ID, synth: r.synth}
	}
	update = zoneUpdate{zone: rec.zone, keys: z.Keys, drums: z.Drums}
	if z.Keys == [2]int{} {
		update.keys[1] = midi.Keys - 1
	}
	if z.Patch == rec.patch {
		return rec, update, false
	}
	in := newInstrument(z.Patch, r.synth.rate)
	update.instrument = in
	needsRoute = !known || !in.effects.SameEffects(&rec.effects)
	rec.patch, rec.effects, rec.targets = z.Patch, in.effects, len(in.targets)
	if needsRoute {
		rec.shared, rec.sharedEffects = nil, in.effects
	}
	return rec, update, needsRoute
}

// route builds the chains of the zones at the given positions.
//
// Zones with equal effects share one chain, which saves a song from running sixteen
// reverbs. Each also gets a chain of its own, which it takes when an edit moves its
// effects. A zone whose effects a controller can move never shares.
//
// Parts and home zones with an equal rotary speaker stand for one cabinet, and keep one speed.
func (r *registry) route(zones []Zone, updates []zoneUpdate, positions []int) {
	shared, cabinets := map[effect.Settings]*sharedChain{}, map[effect.Settings]*cabinet{}
	for _, z := range zones {
		rec := r.records[z.ID]
		if rec.shared != nil {
			shared[rec.sharedEffects] = rec.shared
		}
		if rec.cabinet != nil && sharesCabinet(&z) {
			cabinets[rec.sharedEffects] = rec.cabinet
		}
	}
	mayShare := func(i int) bool {
		in := updates[i].instrument
		return !in.controlsEffects() && (!in.hasRotary() || sharesCabinet(&zones[i]))
	}
	sharers := map[effect.Settings]int{}
	for _, i := range positions {
		if mayShare(i) {
			sharers[updates[i].instrument.effects]++
		}
	}
	for _, i := range positions {
		in, rec := updates[i].instrument, r.records[zones[i].ID]
		switch {
		case !in.hasRotary():
			rec.cabinet = nil
		case rec.cabinet != nil:
		case sharesCabinet(&zones[i]) && cabinets[in.effects] != nil:
			rec.cabinet = cabinets[in.effects]
		default:
			rec.cabinet = &cabinet{latched: in.rotorSpeed()}
			if sharesCabinet(&zones[i]) {
				cabinets[in.effects] = rec.cabinet
			}
		}
		if mayShare(i) {
			if shared[in.effects] == nil && sharers[in.effects] > 1 {
				shared[in.effects] = &sharedChain{r.newChain(in)}
			}
			rec.shared = shared[in.effects]
		}
		updates[i].route = &route{shared: rec.shared, cabinet: rec.cabinet}
		if rec.shared == nil || in.effects != (effect.Settings{}) {
			updates[i].route.own = r.newChain(in)
		}
		r.records[zones[i].ID] = rec
	}
}

func sharesCabinet(z *Zone) bool { return z.Home || len(z.Channels) > 0 }

func (r *registry) newChain(in *instrument) *chain {
	return newChain(r.synth.rate, in.effects, r.synth.notes.pool.NewBus())
}
