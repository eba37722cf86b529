package vary

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func load(t *testing.T, name string) *patch.Patch {
	t.Helper()
	p, err := patches.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func varied(t *testing.T, p *patch.Patch, amount float64, seed uint64) *patch.Patch {
	t.Helper()
	next, err := p.With(Settings(p, amount, seed)...)
	if err != nil {
		t.Fatal(err)
	}
	if slices.Equal(next.TOML(), p.TOML()) {
		t.Fatalf("%s is as it was, with the seed %d", p.Name(), seed)
	}
	return next
}

func TestAVariationIsAboutAsLoudOnOtherKeys(t *testing.T) {
	for _, name := range []string{"electric-piano", "organ-jazz", "acid-bass", "brass", "piano"} {
		p, keys := load(t, name), []int{55, 64}
		if difference := loudness(varied(t, p, 1, 7), keys) - loudness(p, keys); math.Abs(difference) > 2.5 {
			t.Errorf("%s has changed by %.1f dB", name, difference)
		}
	}
}

func TestTheLevelMakesUpForAFilterThatCloses(t *testing.T) {
	open, _ := (&patch.Patch{}).With("filter.cutoff=2000")
	closed, _ := open.With("filter.cutoff=200")
	mended, _ := closed.With(levelSettings(open, closed)...)
	keys := testKeys(open)
	if lost, left := loudness(open, keys)-loudness(closed, keys), loudness(open, keys)-loudness(mended, keys); lost < 3 || math.Abs(left) > closeEnoughDB {
		t.Errorf("of %.1f dB, %.1f are still missing", lost, left)
	}
}

func TestHarmonicRatiosKeepTheirFundamental(t *testing.T) {
	for _, ratios := range [][2]string{{"1", "1"}, {"2", "3"}, {"1", "0.5"}, {"6", "2"}} {
		p, _ := (&patch.Patch{}).With("carrier.ratio="+ratios[0], "modulator.ratio="+ratios[1])
		fundamental := func(p *patch.Patch) int {
			return gcd(int(p.Number("carrier.ratio")*1000), int(p.Number("modulator.ratio")*1000))
		}
		moved := 0
		for seed := range uint64(40) {
			v := &variation{p: p, amount: inharmonicAmount, seed: seed}
			v.moveRatios("")
			moved += len(v.settings)
			if next, _ := p.With(v.settings...); fundamental(next) != fundamental(p) {
				t.Fatalf("%v has become %v", ratios, v.settings)
			}
		}
		if moved == 0 || moved == 40 {
			t.Errorf("%v has moved %d times in 40", ratios, moved)
		}
	}
}

func TestEveryFactoryPatchTakesAllOfItsScaledValues(t *testing.T) {
	for _, name := range patches.Names() {
		p, err := patches.Load(name)
		if err != nil {
			continue // a setup
		}
		v := &variation{p: p, amount: 1, seed: 3}
		v.scaleValues()
		if _, err := p.With(v.settings...); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestASeedRepeatsAndAnAmountSetsTheDistance(t *testing.T) {
	p := load(t, "bell")
	distance := func(amount float64) float64 {
		return math.Abs(math.Log2(varied(t, p, amount, 1).Number("index.max") / p.Number("index.max")))
	}
	if near, far := distance(0.1), distance(1); near > 0.15 || far < 5*near {
		t.Errorf("the index moves by %.2f octaves at 0.1, and by %.2f at 1", near, far)
	}
	if first := Settings(p, 0.5, 1); !slices.Equal(first, Settings(p, 0.5, 1)) || slices.Equal(first, Settings(p, 0.5, 2)) {
		t.Error("the seed does not decide the result")
	}
}
