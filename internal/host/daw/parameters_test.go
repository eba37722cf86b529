package daw

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func TestEveryValueOfEveryParameterIsOneThatItsKeyTakes(t *testing.T) {
	if err := (engine.Config{Automated: Targets()}).Validate(); err != nil {
		t.Fatal(err)
	}
	symbols := map[string]bool{}
	for _, p := range Parameters {
		if declared, isKey := patch.Lookup(p.Target); isKey && (p.Min < declared.Min || p.Max > declared.Max) {
			t.Errorf("%s goes beyond its key's %g to %g", p.Symbol, declared.Min, declared.Max)
		}
		if p.Default < p.Min || p.Default > p.Max || p.IsLogarithmic && p.Min <= 0 || symbols[p.Symbol] {
			t.Errorf("%+v is wrong in itself, or a twin", p)
		}
		symbols[p.Symbol] = true
	}
}

func TestTheDrawbarsAndTheRotorStartAsTheOrganHasThem(t *testing.T) {
	organ, err := patches.Load("organ")
	if err != nil {
		t.Fatal(err)
	}
	const firstDrawbar, rotor = 9, 18
	for _, p := range Parameters[firstDrawbar : rotor+1] {
		if has := organ.Number(p.Target); has != p.Default {
			t.Errorf("%s starts at %g, and the organ has %g", p.Symbol, p.Default, has)
		}
	}
}
