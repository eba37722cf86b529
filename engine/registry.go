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
	// voices and seed are for the backing song's synth.
	voices int
	seed   uint64

	// These are as the last configuration had them. band is nil until there has been a song.
	setList []Entry
	profile *profile
	backing Backing
	band    *registry

	// zones are those of the last call. records, cabinets and stocks are what was built for them.
	zones    []Zone
	records  map[ZoneID]*record
	cabinets map[cabinetKey]*cabinet
	stocks   stocks
	// snapshots has room for the state of those zones.
	snapshots *snapshotBuffers
	// sends is nil until a zone has been drums. The chains that are built from then on have returns.
	sends []send
}

// A record is what the registry has built for one zone.
type record struct {
	zone    *liveZone
	patch   *patch.Patch
	profile *profile
	effects effect.Settings
	balance balance
	targets int
	// borrows says that the zone takes its chain from a stock.
	borrows bool
	// shared is the chain that the zone began by sharing, or nil, and sharing is that chain's key.
	shared  *sharedChain
	sharing sharingKey
}

// Zones may share a chain if their sharingKeys are equal.
type sharingKey struct {
	effects effect.Settings
	balance balance
	cabinet *cabinet
}

// A cabinetKey is a Zone.Cabinet or, where that is 0, the zone itself.
type cabinetKey struct {
	number int
	zone   ZoneID
}

// take keeps a configuration's set list, profile and backing, which have been checked, for the layouts to come.
func (r *registry) take(config *Config) error {
	hasSong := config.Backing.Song != nil || slices.ContainsFunc(config.SetList, func(e Entry) bool { return e.Song != nil })
	if hasSong && r.band == nil {
		band := Config{Rate: int(r.synth.rate), Voices: r.voices, Seed: r.seed}
		band.fillInDefaults()
		r.band = &registry{synth: new(synth), profile: new(profile)}
		if err := r.band.synth.init(&band); err != nil {
			r.band = nil
			return err
		}
	}
	r.setList, r.backing = slices.Clone(config.SetList), config.Backing
	r.backing.Zones = cloneZones(config.Backing.Zones)
	if p := newProfile(&config.Profile); r.profile == nil || !p.equal(r.profile) {
		r.profile = p
	}
	return nil
}

// compile returns the layout that takes the engine from the last zones to these, which have been checked.
func (r *registry) compile(zones []Zone) *layout {
	r.zones = cloneZones(zones)
	if !slices.ContainsFunc(zones, func(z Zone) bool { return z.Home }) {
		zones = append(slices.Clip(zones), Zone{Patch: sine(), Home: true})
	}
	if r.sends == nil && slices.ContainsFunc(zones, func(z Zone) bool { return z.Drums }) {
		r.sends = newSends(r.synth.notes.pool)
	}
	next := newLayout(len(zones))
	next.sends = r.sends
	records, cabinets := make(map[ZoneID]*record, len(zones)), map[cabinetKey]*cabinet{}
	targets := 0
	for _, z := range zones {
		rec := cmp.Or(r.records[z.ID], &record{zone: &liveZone{id: z.ID, synth: r.synth}, borrows: z.mayBorrow()})
		records[z.ID] = rec
		update := r.update(rec, &z)
		update.cabinet = r.cabinetFor(&z, &rec.effects, cabinets)
		next.add(&z, update)
		targets += rec.targets
	}
	r.routeNewZones(records, next.updates)
	r.records, r.cabinets, r.stocks = records, cabinets, r.restock(zones, records)
	for i := range next.updates {
		if rec := records[next.updates[i].zone.id]; rec.borrows {
			next.updates[i].stock = r.stocks[rec.effects.Choice()]
		}
	}
	next.setList, next.profile = r.setList, r.profile
	for _, m := range r.profile.mappings {
		next.inputs = max(next.inputs, m.input)
	}
	if r.band != nil {
		next.backing = backingLayout{
			band: r.band.synth, layout: r.band.compile(r.backing.Zones),
			song: r.backing.Song, gainDB: r.backing.GainDB, starts: r.backing.Starts,
		}
	}
	if !r.snapshots.holds(len(zones), targets, next.inputs) {
		r.snapshots = newSnapshotBuffers(2*len(zones), 2*targets, next.inputs)
	}
	next.snapshots = r.snapshots
	return next
}

func cloneZones(zones []Zone) []Zone {
	zones = slices.Clone(zones)
	for i := range zones {
		z := &zones[i]
		z.Channels, z.Programs, z.Entries = slices.Clone(z.Channels), slices.Clone(z.Programs), slices.Clone(z.Entries)
	}
	return zones
}

// update compiles a zone's patch if that or the profile is new. An edit brings a new chain
// if it adds or removes an effect, or changes the balance of a zone that may be sharing one.
// So does a profile that can move the balance, for a zone that shares and has no chain in reserve.
func (r *registry) update(rec *record, z *Zone) zoneUpdate {
	update, before := zoneUpdate{zone: rec.zone, settings: settingsOf(z)}, *rec
	if z.Patch != rec.patch || r.profile != rec.profile {
		in := newInstrument(z.Patch, r.profile, r.synth.automated, r.synth.rate)
		rec.patch, rec.profile, rec.effects, rec.targets = z.Patch, r.profile, in.effects, len(in.targets)
		update.instrument = in
	}
	rec.balance = update.settings.balance
	needsReserve := rec.shared != nil && rec.effects == (effect.Settings{}) && r.profile.movesZones && !before.profile.movesZones
	leavesChain := rec.effects.Choice() != before.effects.Choice() || rec.shared != nil && rec.balance != before.balance || needsReserve
	if isEdit := before.patch != nil; isEdit && leavesChain {
		update.route, rec.shared, rec.borrows = &route{own: r.newChain(rec.effects, rec.balance)}, nil, false
	}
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
		} else if isNew(u) && !u.instrument.controlsEffects && !rec.borrows {
			rec.sharing = sharingKey{rec.effects, rec.balance, u.cabinet}
			sharers[rec.sharing]++
		}
	}
	for i := range updates {
		u, rec := &updates[i], records[updates[i].zone.id]
		if !isNew(u) {
			continue
		}
		if rec.borrows {
			u.route = new(route)
			continue
		}
		if !u.instrument.controlsEffects {
			if shared[rec.sharing] == nil && sharers[rec.sharing] > 1 {
				shared[rec.sharing] = &sharedChain{r.newChain(rec.effects, rec.balance)}
			}
			rec.shared = shared[rec.sharing]
		}
		u.route = &route{shared: rec.shared}
		if hasEffects := rec.effects != (effect.Settings{}); hasEffects || rec.shared == nil || r.profile.movesZones {
			u.route.own = r.newChain(rec.effects, rec.balance)
		}
	}
}

func (r *registry) newChain(effects effect.Settings, b balance) *chain {
	c := newChain(r.synth.rate, effects, b, r.synth.notes.pool.NewBus())
	if r.sends != nil {
		c.returns = newReturns(r.synth.rate, &effects)
	}
	return c
}
