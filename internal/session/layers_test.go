package session

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func (r *rig) expectLayers(names string) {
	r.t.Helper()
	if got := strings.Join(r.zone().Patch.Layers(), " "); got != names {
		r.t.Fatalf("the layers are %q, not %q", got, names)
	}
}

func TestALayerTakesItsControlsAlong(t *testing.T) {
	r := newRig(t, "piano")
	_, err := r.RenameLayer(r.id(), "bass-wire", " Low Wire ")
	must(t, err)
	r.expectLayers("bass low wire middle middle-wire treble treble-wire")
	r.expect(true, "control.bass-touch.target=layer.low wire.level", "layer.low wire.carrier.hz=640")

	name, err := r.DuplicateLayer(r.id(), "low wire")
	must(t, err)
	r.expect(true, "layer."+name+".mode=formant", "control.bass-touch-2.target=layer."+name+".level")
	must(t, r.RemoveLayer(r.id(), "low wire"))
	if r.zone().Patch.Has("control.bass-touch") {
		t.Fatal("a removed layer has left its control")
	}
	for range 3 {
		must(t, r.UndoLatest())
	}
	r.expect(false)
}

func TestLayersGetFreeNamesAndRefuseBadOnes(t *testing.T) {
	r := newRig(t, "bell")
	for range 2 {
		_, err := r.AddLayer(r.id(), "")
		must(t, err)
	}
	must(t, r.RemoveLayer(r.id(), "layer2"))
	_, err := r.AddLayer(r.id(), "")
	must(t, err)
	r.expectLayers("main layer3 layer4")
	for name, want := range map[string]string{"": "1 to 64", "a.amp": "1 to 64", "a=1": "1 to 64", "a/b": "1 to 64", "LAYER3": "already"} {
		_, err := r.RenameLayer(r.id(), "main", name)
		expectError(t, err, want)
	}
	must(t, r.RemoveLayer(r.id(), "layer3"))
	must(t, r.RemoveLayer(r.id(), "layer4"))
	expectError(t, r.RemoveLayer(r.id(), "main"), "only layer")
	expectError(t, r.RemoveLayer(r.id(), ""), "no layer")
}

// played is the current zone's patch as the host gets it.
func (r *rig) played() *patch.Patch {
	r.mu.Lock()
	defer r.mu.Unlock()
	zone, _ := r.audiblePerformance().Zone(r.current)
	return zone.Patch
}

func TestMuteAndSoloAreHeardButNeitherEditedNorSaved(t *testing.T) {
	r := newRig(t, "piano")
	r.do(r.MuteLayer(r.id(), "bass-wire", true))
	expectValues(t, r.played(), "layer.bass-wire.level=0", "layer.bass.level=1", "control.bass-touch.range=[0, 0]")
	r.do(r.SoloLayer(r.id(), "treble", true))
	expectValues(t, r.played(), "layer.bass.level=0", "layer.treble.level=1")
	r.expect(false, "layer.bass.level=1")
	if r.State().CanUndo {
		t.Fatal("a mute can be undone")
	}
	expectValues(t, r.save("mine"), "layer.bass.level=1", "control.bass-touch.source=velocity")

	_, err := r.RenameLayer(r.id(), "treble", "top")
	must(t, err)
	if soloed := r.zone().Listening.Soloed; !slices.Equal(soloed, []string{"top"}) {
		t.Fatalf("after a renaming, %q are soloed", soloed)
	}
	must(t, r.RemoveLayer(r.id(), "top"))
	expectValues(t, r.played(), "layer.bass.level=1", "layer.bass-wire.level=0")

	piano := r.id()
	r.choose("bell")
	if zone, ok := r.State().Zone(piano); !ok || !zone.Listening.hearsAll() {
		t.Fatalf("the mute has outlived the choice of another sound: %v", zone.Listening)
	}
}

func TestATypedTextIsOneUndoAndItsCommentsAreSaved(t *testing.T) {
	r := newRig(t, "bell")
	original, err := r.PatchText(r.id())
	must(t, err)
	apply := func(text string) []TextMistake {
		mistakes, err := r.SetPatchText(r.id(), text)
		must(t, err)
		return mistakes
	}
	mistakes := apply("pan = 0\nindex.max = 2000\n\n[revreb]\n")
	if len(mistakes) != 2 || mistakes[0].Line != 2 || mistakes[1].Line != 4 || !strings.HasPrefix(mistakes[0].Message, "index.max is 2000") {
		t.Fatalf("the mistakes are %+v", mistakes)
	}
	apply(original)
	r.expect(false)

	apply("# Mine.\nindex.max = 2 # bright\n")
	must(t, r.UndoLatest())
	if text, _ := r.PatchText(r.id()); text != original {
		t.Fatalf("undo leaves the text\n%s", text)
	}
	must(t, r.RedoLatest())
	must(t, r.Set(r.id(), "index.max=3"))
	r.save("mine")
	path := r.zone().Origin.Path
	if saved := read(t, path); !strings.Contains(saved, "# Mine.") || !strings.Contains(saved, "index.max = 3 # bright") {
		t.Fatalf("the file holds\n%s", saved)
	}
	r.expect(false)
	apply(read(t, path) + "# Only a comment.\n")
	r.expect(true)
}

func TestAControlGetsARangeThatSuitsItsTarget(t *testing.T) {
	r := newRig(t, "bell")
	must(t, r.SetControl(r.id(), "", "wheel", "index.max"))
	must(t, r.SetControl(r.id(), "", "wheel", "reverb.mix"))
	r.expect(true, "control.cc1.range=[0, 20]", "control.cc1_2.target=reverb.mix", "reverb.on=true")
	must(t, r.Set(r.id(), "control.cc1.range=[1, 2]"))
	must(t, r.SetControl(r.id(), "cc1", "breath", "index.max"))
	r.expect(true, "control.cc1.range=[1, 2]", "control.cc1.source=cc2")
	must(t, r.SetControl(r.id(), "cc1", "breath", "pan"))
	r.expect(true, "control.cc1.range=[-1, 1]")
	expectError(t, r.SetControl(r.id(), "cc1", "breath", "mode"), "not a key that a control can move")
	must(t, r.RemoveControl(r.id(), "cc1"))
	expectError(t, r.RemoveControl(r.id(), ""), "no control")
}
