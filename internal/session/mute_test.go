package session

import (
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
)

const twoLayers = "[layer.a]\nlevel = 1\n[layer.b]\nlevel = 1\n"

func TestAProfilesKnobLeavesAMutedLayerSilent(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: writeUserPatch(t, "two", twoLayers+"[control.c]\nsource = 21\ntarget = 'pan'\n")})
	r.do(r.view.LearnProfile("layer.a.level", "cc21"))
	r.do(r.MuteLayer(r.id(), "a", true))
	r.play(knob(21, 0), knob(21, 127))
	if moves := r.State().Status.Moves; len(moves) > 0 {
		t.Fatalf("the knob has moved %+v", moves)
	}
	r.do(r.MuteLayer(r.id(), "a", false))
	r.play(knob(21, 127), knob(21, 0))
	r.expect(true, "layer.a.level=0", "pan=0")
}

func TestAKeyTakenFromItsKnobDuringAMuteStaysTakenAfterARestart(t *testing.T) {
	newHome(t)
	controls := "[control.first]\nsource = 20\ntarget = 'layer.a.level'\ntoggle = true\n[control.second]\nsource = 21\ntarget = 'carrier.detune'\nrange = [0, 100]\n"
	r := keptRig(t, performance.Request{Patch: writeUserPatch(t, "two", twoLayers+controls)})
	r.play(knob(21, 127))
	r.do(r.MuteLayer(r.id(), "a", true))
	expectValues(t, r.played(), "layer.a.level=0")
	r.do(r.Set(r.id(), "carrier.detune=5"))

	r = r.restart()
	r.do(r.Set(r.id(), "index.max=3")) // at which the knobs that have their keys report again
	r.expect(true, "carrier.detune=5", "layer.a.level=1")
}

func TestALevelTakenFromItsKnobOutlastsAMute(t *testing.T) {
	newHome(t)
	r := startRig(t, performance.Request{Patch: writeUserPatch(t, "two", twoLayers+"[control.c]\nsource = 21\ntarget = 'layer.a.level'\nrange = [0, 2]\n")})
	r.play(knob(21, 127))
	r.do(r.Set(r.id(), "layer.a.level=0.5"))
	r.do(r.MuteLayer(r.id(), "a", true))
	r.do(r.MuteLayer(r.id(), "a", false))
	r.expect(true, "layer.a.level=0.5")
	r.play(knob(21, 0))
	r.expect(true, "layer.a.level=0")
}
