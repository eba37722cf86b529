package engine

import "github.com/sideband-synth/sideband/internal/base/effect"

// ringingEntries is how many entries of a set list can sound at once, each through effects of its own.
// Beyond that, the chain that has been left the longest takes a new zone's settings while it rings.
const ringingEntries = 6

// stocks are the chains that the zones of a set list borrow, for each choice of effects. Only a few entries
// sound at once, and a chain for every zone would take hundreds of megabytes by the end of a night.
type stocks map[effect.Choice][]*chain

// restock returns enough chains for the zones that borrow, beginning with those that there are.
func (r *registry) restock(zones []Zone, records map[ZoneID]*record) stocks {
	type demand struct {
		effects           effect.Settings
		zones, most, free int // in all, in any one entry, and outside the set list
		byEntry           map[int]int
	}
	demands := map[effect.Choice]*demand{}
	for _, z := range zones {
		rec := records[z.ID]
		if !rec.borrows {
			continue
		}
		d := demands[rec.effects.Choice()]
		if d == nil {
			d = &demand{effects: rec.effects, byEntry: map[int]int{}}
			demands[rec.effects.Choice()] = d
		}
		d.zones++
		if z.hasPlaceOutsideSetList() {
			d.free++
		}
		for _, entry := range z.Entries {
			d.byEntry[entry]++
			d.most = max(d.most, d.byEntry[entry])
		}
	}
	next := stocks{}
	for choice, d := range demands {
		stock := r.stocks[choice]
		for len(stock) < min(d.zones, ringingEntries*d.most+d.free) {
			stock = append(stock, r.newChain(d.effects, balance{}))
		}
		next[choice] = stock
	}
	return next
}

// borrowChain gives a zone that has none a chain of its stock.
func (z *liveZone) borrowChain() {
	best := z.stock[0]
	for _, c := range z.stock[1:] {
		if rank, bestRank := c.lendingRank(), best.lendingRank(); rank < bestRank || rank == bestRank && c.playedAt < best.playedAt {
			best = c
		}
	}
	if other := best.borrower; other != nil && other.own == best {
		other.own = nil
	}
	z.own, best.borrower = best, z
	if settings := z.heardEffects(); best.awake {
		z.updateEffects()
	} else {
		best.reset(&settings, z.synth.now)
	}
	best.output.moveTo(z.balance, z.synth.now)
	if !best.awake {
		best.output.settle()
	}
}

// lendingRank is lowest for the chain that should be lent first. One whose memory is untouched
// waits until those in use will not do, and one that is sounding comes last.
func (c *chain) lendingRank() int {
	const left, untouched, inPlay, ringing, playing = 0, 1, 2, 3, 4
	switch {
	case c.borrower == nil:
		return untouched
	case c.awake && c.bus.Voices > 0:
		return playing
	case c.awake:
		return ringing
	case c.borrower.isOnChannels():
		return inPlay
	default:
		return left
	}
}
