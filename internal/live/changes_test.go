package live

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

func TestThePlayersChangesOfSoundAreToldOnceAndASongsAreNot(t *testing.T) {
	organ, _ := patch.Parse("organ.toml", nil)
	bell, _ := patch.Parse("bell.toml", nil)
	var c changes
	var status Status
	status.Frame, status.Output.Rate = 48000, 48000
	expect := func(want ...string) {
		t.Helper()
		if got := c.since(status); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	status.Patches = [16]*patch.Patch{organ, organ, organ}
	expect()
	c.hear(engine.ProgramChange(1, 5))
	c.hear(engine.ProgramChange(3, 5))
	expect()
	status.Patches = [16]*patch.Patch{bell, bell, bell}
	expect("Patch:  bell on channel 1, 3")
	expect()

	status.Frame, status.Patches[0] = 128, organ // a new engine, before it has been told
	expect()
}
