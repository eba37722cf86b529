package approx

import (
	"math"
	"testing"
)

func TestExpFollowsTheLibrarys(t *testing.T) {
	for x := -1.0; x < 1; x += 1.0 / 4099 {
		if miss := math.Abs(Exp(x)/math.Exp(x) - 1); !(miss < 1e-10) {
			t.Fatalf("Exp(%g) is out by %g", x, miss)
		}
	}
	if Exp(0) != 1 {
		t.Errorf("Exp(0) is %v", Exp(0))
	}
}

func TestSinHoldsOverAWholeTurn(t *testing.T) {
	for turns := 0.0; turns <= 1; turns += 1.0 / 4096 {
		if got := Sin(turns); !(math.Abs(got-math.Sin(2*math.Pi*turns)) < 1e-7 && math.Abs(got) <= 1) {
			t.Fatalf("Sin(%g) is %g", turns, got)
		}
	}
}
