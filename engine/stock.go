package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// ringing is how many zones of the sounds that have been left can ring on, each through effects of its own, where a
// sound has so many that are alike: those of five small sounds, or of two large ones. Beyond that, the oldest
// tail takes a new zone's settings while it rings, and only after all tails does a held note.
func ringing(zones int) int { return min(5*zones, max(2*zones, 6)) }

// stocks are the chains that zones borrow, for each choice of effects. Only a few sounds of a set list
// or a library play at once, and a chain for every zone would take hundreds of megabytes by the end of a night.
type stocks map[effect.Choice][]*chain

// mayBorrow is true in a set list, and in the banks after the first. Songs play the first, whose zones share chains instead.
func (z *Zone) mayBorrow() bool {
	return len(z.Entries) > 0 || len(z.Programs) > 0 && slices.Min(z.Programs) >= programsInBank && !z.Drums
}

// A demand counts the borrowing zones that have one choice of effects.
type demand struct {
	effects effect.Settings
	zones   int
	inPlace map[place]int
}

// chains is how many of the zones can sound at once.
func (d *demand) chains() int {
	var always, inOneEntry, inOneProgram int
	for p, zones := range d.inPlace {
		switch p.kind {
		case inEntry:
			inOneEntry = max(inOneEntry, zones)
		case inProgram:
			inOneProgram = max(inOneProgram, zones)
		default:
			always += zones
		}
	}
	return min(d.zones, always+inOneEntry+ringing(inOneEntry)+midi.Channels*inOneProgram+ringing(inOneProgram))
}

// restock returns enough chains for the zones that borrow, beginning with those that there are.
func (r *registry) restock(zones []Zone, records map[ZoneID]*record) stocks {
	demands := map[effect.Choice]*demand{}
	for _, z := range zones {
		rec := records[z.ID]
		if !rec.borrows {
			continue
		}
		d := demands[rec.effects.Choice()]
		if d == nil {
			d = &demand{effects: rec.effects, inPlace: map[place]int{}}
			demands[rec.effects.Choice()] = d
		}
		d.zones++
		for _, p := range z.places() {
			d.inPlace[p]++
		}
	}
	next := stocks{}
	for choice, d := range demands {
		stock := r.stocks[choice]
		for range d.chains() - len(stock) {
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
	best.output.moveTo(z.heardBalance(), z.synth.now)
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
	case c.awake && c.hasVoices():
		return playing
	case c.awake:
		return ringing
	case c.borrower.isOnChannels():
		return inPlay
	default:
		return left
	}
}
