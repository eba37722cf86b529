package panel

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// mostMainLayers is the most layers whose own keys are main ones. A drum kit's would bury the sections.
const mostMainLayers = 4

// mainKeys are those that shape a patch most, in the order to try them.
func mainKeys(p *patch.Patch) (keys []string) {
	if p.Has("organ") {
		keys = append(drawbarKeys("upper"), "organ.percussion", "organ.scanner", "organ.click", "rotary.speed", "drive.amount", "reverb.mix", "level")
		for _, manual := range []string{"lower", "pedals"} {
			if p.Has("organ." + manual) {
				keys = append(keys, drawbarKeys(manual)...)
			}
		}
		return keys
	}
	for _, key := range []string{"filter.cutoff", "filter.q", "filter.depth", "filter.decay", "unison.detune", "pitch.depth"} {
		keys = append(keys, slices.DeleteFunc(whereItSounds(p, key), func(key string) bool { return !p.Has(key) })...)
	}
	for _, key := range []string{
		"index.max", "modulator.ratio", "modulator.hz", "carrier.ratio", "carrier.hz", "modulator.feedback",
		"index.decay", "amp.attack", "amp.decay", "amp.release",
	} {
		keys = append(keys, whereItSounds(p, key)...)
	}
	return append(keys, "reverb.mix", "level")
}

// whereItSounds returns the places, at the top and in layers, where a key is in force.
func whereItSounds(p *patch.Patch, key string) (keys []string) {
	inherited := len(p.Layers()) == 0
	for _, layer := range p.Layers() {
		if own := "layer." + layer + "." + key; !p.Overrides(own) {
			inherited = true
		} else if p.Has(own) && len(p.Layers()) <= mostMainLayers {
			keys = append(keys, own)
		}
	}
	table, word, _ := strings.Cut(key, ".")
	displaced := word == "hz" && !p.Has(key) || word == "ratio" && p.Has(table+".hz") ||
		(word == "attack" || word == "decay") && p.Has(table+".points")
	if inherited && !displaced {
		keys = slices.Insert(keys, 0, key)
	}
	return keys
}
