package host

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

func TestAChoiceSendsOnlyTheHomeAndPlaysAsANewLayoutWould(t *testing.T) {
	e := &editor{Rand: rand.New(rand.NewPCG(1, 2))}
	p := solo(parse("index.max = 1"))
	var banked []engine.ZoneID
	for program := range 40 {
		var id engine.ZoneID
		z := e.newZone()
		z.Channels, z.Programs = nil, []int{7 * program}
		p, id = p.Add(z)
		banked = append(banked, id)
	}
	updated, laidOut := newOffline(p), newOffline(p)
	for step, isNew := range []bool{false, false, true, true, false, false} {
		next, id := p, banked[7*step]
		if isNew {
			next, id = p.Add(performance.Zone{Zone: engine.Zone{Patch: e.newZone().Patch}})
		}
		next = next.WithHome(id).Placed()
		commands := must(difference(p, next))
		if !slices.Equal(kinds(commands), []kind{setHome}) || !isNew && len(commands) > 1000 {
			t.Fatalf("choice %d takes %d bytes of the commands %v", step, len(commands), kinds(commands))
		}
		// Another order of the zones takes a new layout.
		reversed := next
		reversed.Zones = slices.Clone(next.Zones)
		if step%2 == 0 {
			slices.Reverse(reversed.Zones)
		}
		whole := must(zoneCommands(p, reversed))
		p = edited(next, id, "glide=0.1", "pan=0.5") // which must still find the zone
		edit := must(difference(next, p))
		if err := errors.Join(obeyAll(append(commands, edit...), updated.obey), obeyAll(append(whole, edit...), laidOut.obey)); err != nil {
			t.Fatal(err)
		}
		if worst := worstDifference(updated, laidOut); !(worst < inaudible) {
			t.Errorf("after choice %d the sound differs by %g", step, worst)
		}
	}
}
