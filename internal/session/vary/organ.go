package vary

import (
	"fmt"
	"math"
	"slices"
)

const (
	drawbars    = 9
	fullDrawbar = 8
	// mostDrawbarSteps is how far a drawbar moves at the full amount.
	mostDrawbarSteps = 5
)

// moveDrawbars changes the registration of each manual. The drawbar that is furthest out stays, and holds the pitch.
func (v *variation) moveDrawbars() {
	for _, manual := range []string{"organ.bar", "organ.lower_bar"} {
		if manual != "organ.bar" && !v.p.Has("organ.lower") {
			continue
		}
		keys, positions := make([]string, drawbars), make([]float64, drawbars)
		for bar := range keys {
			keys[bar] = fmt.Sprint(manual, bar+1)
			positions[bar] = v.p.Number(keys[bar])
		}
		strongest := slices.Index(positions, slices.Max(positions))
		for bar, key := range keys {
			steps := math.Round(v.draw(key) * (1 + v.amount*(mostDrawbarSteps-1)))
			if bar != strongest && steps != 0 {
				v.set(key, min(math.Round(positions[bar]+steps), fullDrawbar))
			}
		}
	}
	other := map[string]string{"second": "third", "third": "second"}[v.p.Text("organ.percussion")]
	if other != "" && v.happens("percussion", v.amount/2) {
		v.settings = append(v.settings, "organ.percussion="+other)
	}
}
