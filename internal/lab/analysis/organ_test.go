package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const leakyOrgan = "organ.drawbars=808000000 organ.leakage=1 organ.taper=1 organ.release_click=1"

func TestAnOrgansLeaksArePredicted(t *testing.T) {
	for _, settings := range []string{"", " index.max=1.5", " mode=ring modulator.ratio=0.3", " filter.cutoff=3000 unison.count=2"} {
		expectAgreement(t, leakyOrgan+settings)
	}
	// The wheel of the 16' shares its compartment with the one four octaves up.
	isLeak := func(p measure.Partial) bool { return p.Hz > 3519 && p.Hz < 3521 }
	if !slices.ContainsFunc(analysed(t, leakyOrgan).marks, isLeak) {
		t.Error("there is no mark at 3520 Hz")
	}
}

func TestAnOrgansStoryHasALineForEachOpenDrawbarAndOneForAllLeaks(t *testing.T) {
	var labels []string
	for _, line := range analysed(t, leakyOrgan).Story[1:] {
		label, _, _ := strings.Cut(strings.TrimSpace(line), ":")
		labels = append(labels, label)
	}
	if want := []string{"16'", "8'", "click", "key-up click", "leakage"}; !slices.Equal(labels, want) {
		t.Errorf("the story tells of %q, and not %q", labels, want)
	}
}

func TestTheKeyUpClickIsTracedFromKeyUp(t *testing.T) {
	r := analysed(t, leakyOrgan)
	click := r.layers[len(r.layers)-1]
	if start, end := click.Points[0].Seconds, click.endSeconds(); start != r.holdSeconds || end > start+0.01 {
		t.Errorf("%s lasts from %g to %g s", click.Name, start, end)
	}
}
