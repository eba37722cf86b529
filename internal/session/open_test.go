package session

import (
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func TestAnOpenedPatchIsUnsavedAndOutlastsOtherChoices(t *testing.T) {
	r := newRig(t, "bell")
	p, err := patch.Parse("take.toml", []byte("index.max = 3"))
	must(t, err)
	id, err := r.OpenPatch(p)
	r.do(err)
	r.expect(true, "name=take", "index.max=3")
	opened := r.zone().Item()
	r.choose("flute")
	again, err := r.Choose(opened)
	r.do(err)
	if again != id {
		t.Fatal("it has another zone")
	}
	expectValues(t, r.save("kept"), "index.max=3")
	r.expect(false, "index.max=3")
}
