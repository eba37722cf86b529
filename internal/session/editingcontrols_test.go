package session

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

func newBoard(t *testing.T, request performance.Request, controls ...string) *rig {
	newHome(t)
	write(t, "duo.toml", "[zone.low]\npatch = 'bell'\n[zone.high]\npatch = 'organ'\n")
	write(t, "night.toml", "[entry.a]\nsound = './duo.toml'\n[entry.b]\nsound = 'flute'\n")
	var profile string
	for i, control := range controls {
		profile += fmt.Sprintf("control.c%d = {%s}\n", i, control)
	}
	write(t, "board.toml", profile)
	request.Controller = "board.toml"
	return startRig(t, request)
}

// turn plays events, and waits for the edits that they make.
func (r *rig) turn(events ...engine.Event) {
	r.t.Helper()
	r.play(events...)
	r.await("the controls' edits", r.editing.edits.idle)
	r.settle()
}

func TestAKnobEditsAKeyThatIsNotLiveAsOneStepOfUndo(t *testing.T) {
	r := newBoard(t, performance.Request{Patch: "bell"},
		"source = 20, target = 'glide', range = [0, 1]", "source = 7, target = 'mode'", "source = 22, target = 'filter.poles'")
	for position := range midi.MaxData + 1 {
		r.Send(knob(20, position))
	}
	r.turn()
	r.expect(true, "glide=1")
	r.turn(knob(20, 64))
	r.expect(true, "glide=0.504")
	r.do(r.UndoLatest())
	r.expect(false, "glide=0")

	r.turn(knob(22, 127)) // the bell has no filter
	r.expect(false)
	before := r.State().Status.Snapshot
	r.turn(knob(7, 0))
	if !slices.Equal(before, r.State().Status.Snapshot) {
		t.Error("the engine took the knob for the channel's volume")
	}
	r.turn(knob(7, 127))
	r.expect(true, "mode=stretch")
}

func TestControlsEditTheZonesTheEntryAndTheMaster(t *testing.T) {
	r := newBoard(t, performance.Request{SetList: "night.toml"},
		"source = 20, target = 'zone.2.transpose', range = [-12, 12], invert = true",
		"source = 21, target = 'zone.1.sustain', toggle = true",
		"source = 22, target = 'entry.gain'",
		"source = 'bend', target = 'master.tempo', range = [60, 180]",
		"source = 24, target = 'zone.3.transpose'",
		"source = 25, target = 'organ.sag', channel = 2",
		"source = 26, target = 'play', range = ['poly', 'mono'], toggle = true, latching = true")
	r.turn(knob(20, 0), knob(21, 127), knob(21, 0), knob(22, 127), engine.PitchBend(1, 0), knob(24, 0), knob(25, 0))
	zones, state := r.setup().File.Zones, r.State()
	if zones[1].Transpose != 12 || zones[0].Text("sustain") != "false" || state.SetList.Entries[0].GainDB != 12 || state.Status.Tempo != 120 {
		t.Errorf("the setup is\n%s\nthe entry has %g dB, and the tempo is %g", r.setup().File.TOML(), state.SetList.Entries[0].GainDB, state.Status.Tempo)
	}
	expectValues(t, r.named("high").Patch, "organ.sag=1")

	r.turn(engine.PitchBend(1, 8191), engine.ControlChange(2, 25, 0), knob(26, 127), knob(26, 127), knob(26, 127))
	if tempo := r.State().Status.Tempo; tempo != 180 {
		t.Errorf("the engine's tempo is %g", tempo)
	}
	expectValues(t, r.named("high").Patch, "organ.sag=0", "play=mono")
	if low := r.named("low").Patch; low.Has("organ") || low.Text("play") != "mono" {
		t.Errorf("the bell is\n%s", low.TOML())
	}
}

func TestAnEditingKnobPicksUpAndThenKeepsItsValue(t *testing.T) {
	r := newBoard(t, performance.Request{Patch: "bell", Settings: []string{"unison.count=4"}}, "source = 20, target = 'unison.count', pickup = true")
	r.turn(knob(20, 0), knob(20, 10))
	r.expect(false, "unison.count=4")
	for position := 11; position <= midi.MaxData; position++ {
		r.turn(knob(20, position))
	}
	r.expect(true, "unison.count=8")
}

func TestAnEditThatIsRefusedIsToldOnce(t *testing.T) {
	r := newBoard(t, performance.Request{Patch: "bell", Settings: []string{"amp.one_shot=", "amp.points=[[0, 0], [1, 1], [2, 0]]"}}, "source = 20, target = 'amp.hold'")
	r.turn(knob(20, 100))
	r.turn(knob(20, 127))
	r.expectNotices(1, "cc20 cannot move amp.hold there")
	r.turn(knob(20, 2))
	r.expect(true, "amp.hold=2")
}

func TestKnobsThatTurnTogetherAreUndoneTogetherAndBeforeAnEarlierLiveOne(t *testing.T) {
	r := newBoard(t, performance.Request{Patch: "bell"}, "source = 20, target = 'glide'", "source = 21, target = 'lfo.delay'", "source = 22, target = 'pan'")
	r.turn(knob(22, 127))
	for position := range 4 {
		r.turn(knob(20, 1+position), knob(21, 1+position))
	}
	r.do(r.UndoLatest())
	r.expect(true, "glide=0", "lfo.delay=0", "pan=1")
	r.do(r.UndoLatest())
	r.expect(false)
}

func TestAKnobReachesAKeyThatOnlyALayerUsesAndAZoneBeyondOneThatRefuses(t *testing.T) {
	r := newBoard(t, performance.Request{Patch: "duo.toml"}, "source = 20, target = 'shape'", "source = 21, target = 'amp.one_shot'")
	r.do(r.ReplaceZoneSound(r.setup().ID, "high", "bell"))
	r.do(r.ReplaceZoneSound(r.setup().ID, "low", "flute")) // which never ends by itself
	r.do(r.Set(r.named("high").ID, "layer.a.mode=formant", "amp.one_shot=false"))
	r.turn(knob(20, 127), knob(21, 127))
	expectValues(t, r.named("high").Patch, "layer.a.shape=cauchy", "amp.one_shot=true")
	r.expectNotices(1, "cc21 cannot move amp.one_shot")
}

func TestAnEntryWithoutATempoPicksUpAtTheOneThatIsHeard(t *testing.T) {
	r := newBoard(t, performance.Request{SetList: "night.toml", Master: performance.Master{Tempo: 60}}, "source = 20, target = 'entry.tempo', pickup = true")
	r.turn(knob(20, 0))
	r.turn(knob(20, 20))
	if tempo := r.State().Status.Tempo; tempo != 73 {
		t.Errorf("the tempo is %g", tempo)
	}
}

// These keys depend on others, so a patch may rightly refuse some of their values.
var dependentKeys = []string{"hold", "one_shot", "curve", "split", "channel", "mpe"}

func TestEveryEditTargetFollowsItsKnobToBothEnds(t *testing.T) {
	r := newBoard(t, performance.Request{SetList: "night.toml"})
	r.do(r.Set(r.named("low").ID, "mode=formant", "filter.cutoff=900", "pitch.depth=1"))
	for _, name := range stagefile.Targets() {
		target, edits := stagefile.EditTargetOf(name)
		if !edits || target.Zone > 1 {
			continue
		}
		if len(r.placesOf(target)) == 0 {
			t.Errorf("%s is nowhere", name)
		}
		for _, place := range r.placesOf(target) {
			ends := target.Travel()
			for _, value := range []float64{target.Nearest(ends[1]), target.Nearest((ends[0] + ends[1]) / 2), target.Nearest(ends[0]), place.heard} {
				err := place.set(target.Setting(value))
				isHeard := slices.ContainsFunc(r.placesOf(target), func(p targetPlace) bool { return p.heard == value })
				if mayRefuse := slices.ContainsFunc(dependentKeys, func(word string) bool { return strings.HasSuffix(name, word) }); !isHeard && (err == nil || !mayRefuse) {
					t.Errorf("%s does not take %s: %v", name, target.Setting(value), err)
				}
			}
		}
	}
}
