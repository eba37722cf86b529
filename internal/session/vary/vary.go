// Package vary makes a sound that lies near another. It moves what a patch already uses, and keeps its pitch and its loudness.
package vary

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

// spreadOctaves is how far a value is scaled at the most, by its key or else by its last word. A value of 0
// stays 0, so nothing is turned on. What is not here, such as a tuning or a key range, never changes.
var spreadOctaves = map[string]float64{
	"index.max": 1.5, "index.min": 1.2, "modulator.feedback": 1, "carrier.detune": 0.7, "modulator.detune": 0.7,
	"attack": 1.5, "decay": 1.5, "release": 1.2, "sustain": 0.6, "points": 1, "depth": 0.7, "mix": 0.7,
	"filter.cutoff": 1.2, "filter.q": 0.8, "unison.detune": 0.8, "unison.spread": 0.7,
	"lfo.rate": 0.5, "lfo.pitch": 0.7, "lfo.amp": 0.7, "lfo.index": 1, "lfo.pan": 0.7, "lfo.cutoff": 0.7,
	"organ.click": 1, "organ.leakage": 1, "drive.amount": 0.8, "chorus.rate": 0.7, "phaser.rate": 0.7,
	"echo.feedback": 0.5, "reverb.size": 0.5, "reverb.decay": 0.8,
}

const (
	usualDigits       = 3 // as many as a person would write
	layerLevelOctaves = 0.8
	// maxDetuneCents is the most that is a beat, and not an interval.
	maxDetuneCents = 30
	// sharedPart of a draw is the same in every layer, so that the registers of a split stay alike.
	sharedPart = 0.75
)

// A variation is the settings so far that make a patch's neighbour.
type variation struct {
	p        *patch.Patch
	amount   float64
	seed     uint64
	settings []string
}

// Settings returns settings, as patch.With takes them, that make a valid sound near p. The amount runs from 0 to 1.
func Settings(p *patch.Patch, amount float64, seed uint64) []string {
	v := &variation{p: p, amount: amount, seed: seed}
	v.scaleValues()
	if p.Has("organ") {
		v.moveDrawbars()
	} else {
		for _, pair := range soundingPairs(p) {
			v.moveRatios(pair)
		}
		v.brightenSine()
	}
	varied, settings := validPart(p, v.settings)
	return append(settings, levelSettings(p, varied)...)
}

// soundingPairs returns the start of each pair's keys: "layer.tine.", or "" for a patch that has no layers.
func soundingPairs(p *patch.Patch) (prefixes []string) {
	for _, layer := range p.Layers() {
		prefixes = append(prefixes, "layer."+layer+".")
	}
	if prefixes == nil {
		return []string{""}
	}
	return prefixes
}

// draw returns a number from -1 to 1, which is always the same for one name.
func (v *variation) draw(name string) float64 {
	h := fnv.New64a()
	_, _ = h.Write([]byte(name)) // a hash takes anything
	return 2*rand.New(rand.NewPCG(v.seed, h.Sum64())).Float64() - 1
}

// happens is true with a probability.
func (v *variation) happens(name string, probability float64) bool {
	return math.Abs(v.draw("whether "+name)) < probability
}

// factor is what a parameter is scaled by at one key.
func (v *variation) factor(param, key string, octaves float64) float64 {
	shared := v.draw(param)
	shared = math.Copysign(0.3+0.7*math.Abs(shared), shared) // so that every variation can be heard
	return math.Exp2(v.amount * octaves * (sharedPart*shared + (1-sharedPart)*v.draw("own "+key)))
}

func (v *variation) set(key string, value float64) { v.setTo(usualDigits, key, value) }

// setTo keeps a number within its key's range.
func (v *variation) setTo(digits int, key string, value float64) {
	param, _ := patch.Lookup(key)
	v.settings = append(v.settings, key+"="+roundedTo(digits, min(max(value, param.Min), param.Max)))
}

func rounded(x float64) string { return roundedTo(usualDigits, x) }

func roundedTo(digits int, x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it has just been spelled
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// scaleValues scales each value where it is written, so that a layer goes on inheriting what it did.
func (v *variation) scaleValues() {
	for _, param := range patch.Params() {
		octaves, varies := spreadOctaves[param.Key]
		if !varies {
			octaves, varies = spreadOctaves[param.Key[strings.LastIndexByte(param.Key, '.')+1:]]
		}
		if !varies || param.Kind != patch.KindNumber && param.Kind != patch.KindList {
			continue
		}
		for _, key := range v.placesOf(param) {
			v.scale(param, key, v.factor(param.Key, key, octaves))
		}
	}
	if layers := v.p.Layers(); len(layers) > 1 {
		for _, layer := range layers {
			// Layers that play other keys than the rest have been matched to their neighbours.
			if key := "layer." + layer + ".level"; !v.p.Overrides("layer." + layer + ".keys") {
				v.set(key, v.p.Number(key)*v.factor(key, key, layerLevelOctaves))
			}
		}
	}
}

// placesOf returns the keys that give a parameter. The defaults of an effect or a filter that is there count as given.
func (v *variation) placesOf(param patch.Param) (keys []string) {
	table, _, _ := strings.Cut(param.Key, ".")
	hasDefault := v.p.Has(table) && (!param.PerLayer || param.Key == "filter.cutoff")
	if v.p.Has(param.Key) || hasDefault {
		keys = append(keys, param.Key)
	}
	for _, layer := range v.p.Layers() {
		if key := "layer." + layer + "." + param.Key; param.PerLayer && v.p.Has(key) && v.p.Overrides(key) {
			keys = append(keys, key)
		}
	}
	return keys
}

func (v *variation) scale(param patch.Param, key string, factor float64) {
	if param.Kind == patch.KindList {
		v.stretchPoints(key, factor)
		return
	}
	value := v.p.Number(key)
	isInterval := slices.Contains([]string{"carrier.detune", "modulator.detune"}, param.Key) && math.Abs(value) > maxDetuneCents
	// A pitch envelope that holds a level sets the note's pitch.
	holdsPitch := param.Key == "pitch.sustain" || param.Key == "pitch.depth" && v.endsAbove0(strings.TrimSuffix(key, "depth"))
	if value != 0 && !isInterval && !holdsPitch {
		v.set(key, value*factor)
	}
}

func (v *variation) endsAbove0(envelope string) bool {
	if points := v.p.Numbers(envelope + "points"); len(points) > 0 {
		return points[len(points)-1] > 0 || v.p.Has(envelope+"hold")
	}
	return v.p.Number(envelope+"sustain") > 0
}

// stretchPoints sets an envelope's hold or loop again, since new points would end it.
func (v *variation) stretchPoints(key string, factor float64) {
	var points []string
	for point := range slices.Chunk(v.p.Numbers(key), 2) {
		points = append(points, fmt.Sprintf("[%s, %s]", rounded(point[0]*factor), strconv.FormatFloat(point[1], 'f', -1, 64)))
	}
	v.settings = append(v.settings, key+"=["+strings.Join(points, ", ")+"]")
	for _, word := range []string{"hold", "loop"} {
		if mark := strings.TrimSuffix(key, "points") + word; v.p.Has(mark) {
			v.settings = append(v.settings, mark+"="+v.p.Text(mark))
		}
	}
}

// brightenSine gives a plain sine an index, since it has nothing else to vary.
func (v *variation) brightenSine() {
	const mostIndex = 3
	if len(v.p.Layers()) == 0 && v.p.Number("index.max") == 0 && v.p.Number("index.min") == 0 && v.p.Text("mode") == "pm" {
		v.set("index.max", v.amount*mostIndex*(0.6+0.4*v.draw("sine")))
	}
}

// validPart returns p with the settings that it can take, and those settings.
func validPart(p *patch.Patch, settings []string) (*patch.Patch, []string) {
	if varied, err := p.With(settings...); err == nil {
		return varied, settings
	}
	settings = slices.DeleteFunc(settings, func(setting string) bool { return strings.Contains(setting, ".points=") })
	if varied, err := p.With(settings...); err == nil { // a loop had become too short, or a time too long
		return varied, settings
	}
	return p, nil
}
