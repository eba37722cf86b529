package web

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// patchParams is the table of parameters of the patch format.
var patchParams = patch.Params()

var patchKinds = map[patch.Kind]protocol.Kind{
	patch.KindNumber: protocol.KindNumber, patch.KindInteger: protocol.KindInteger, patch.KindSwitch: protocol.KindSwitch,
	patch.KindChoice: protocol.KindChoice, patch.KindText: protocol.KindText, patch.KindList: protocol.KindList,
}

// patchLabels has the labels that a key's last word would spell badly, by key or by that word.
var patchLabels = map[string]string{
	"hz": "Frequency", "random_hz": "Scatter", "mid_hz": "Mid frequency", "q": "Resonance",
	"index.max": "Index", "index.min": "Floor", "unison.count": "Copies",
	"lfo.pitch": "Vibrato", "lfo.amp": "Tremolo", "choke": "Choke group",
}

func addPatchParams(r *router) {
	for _, p := range patchParams {
		r.params[p.Key] = protocol.Param{
			Label: patchLabel(p), Group: p.Group, Help: p.Help, Unit: p.Unit, Kind: patchKinds[p.Kind],
			Min: p.Min, Max: p.Max, Choices: p.Choices, Step: param.SmallestStep(p.Min, p.Stepped), Knee: kneeOf(p),
			Learnable: stagefile.IsTarget(p.Key), Live: p.Smoothed,
			Rival: session.FieldOf(p.Key).Rival(), Harmonics: harmonicsOf(p),
		}
	}
}

// harmonicsOf returns the octaves below a key and the harmonics above it, for a ratio.
func harmonicsOf(p patch.Param) (ratios []float64) {
	const highest = 32
	if !strings.HasSuffix(p.Key, ".ratio") {
		return nil
	}
	ratios = []float64{0.125, 0.25, 0.5}
	for harmonic := 1.0; harmonic <= highest; harmonic++ {
		ratios = append(ratios, harmonic)
	}
	return ratios
}

func patchLabel(p patch.Param) string {
	word := p.Key[strings.LastIndexByte(p.Key, '.')+1:]
	for _, name := range []string{p.Key, word} {
		if label, ok := patchLabels[name]; ok {
			return label
		}
	}
	if p.Label != p.Key {
		word = p.Label
	}
	return strings.ToUpper(word[:1]) + strings.ReplaceAll(word[1:], "_", " ")
}

// kneeOf tells a logarithmic taper by the middle of its range, which lies past the middle of its travel.
func kneeOf(p patch.Param) float64 {
	const lowestKnee, rounding = 0.1, 1e-9
	if p.Kind != patch.KindNumber || p.Position((p.Min+p.Max)/2) < 0.5+rounding {
		return 0
	}
	return max(p.Min, lowestKnee)
}
