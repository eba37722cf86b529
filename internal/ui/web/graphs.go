package web

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/analysis"
	"github.com/sideband-synth/sideband/internal/lab/contour"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// addGraphs adds the pictures of the Design view, and the matching of recordings.
func addGraphs(r *router, s *session.Session) {
	addSidebands(r)
	addEnvelopes(r)
	addMatch(r, s)
	onCostlyTopic(r, protocol.FilterResponseTopic, shownPairOf, func(c *client, state session.State) protocol.FilterResponse {
		return describeFilter(shownPairOf(c, state))
	})
	onCostlyTopic(r, protocol.LFOCourseTopic, shownLFOOf, func(c *client, state session.State) protocol.LFOCourse {
		return describeLFO(shownLFOOf(c, state))
	})
}

// A shownPair is the pair of operators that a page shows. It differs whenever a picture of it may.
type shownPair struct {
	owner protocol.Owner
	patch *patch.Patch
	layer string
}

func shownPairOf(c *client, state session.State) shownPair {
	zone := c.shownZone(state)
	return shownPair{patchOwner(zone), zone.Patch, c.shownLayer(zone)}
}

func (p shownPair) key(param string) string { return layerKey(p.layer, param) }

func describeFilter(pair shownPair) (response protocol.FilterResponse) {
	// The engine keeps a cutoff between these.
	const lowestHz, highestHz = 10, 20000
	const stepsEachSide, farthestOctaves = 48, 11
	p := pair.patch
	band, poles, q := p.Text(pair.key("filter.type")), int(p.Number(pair.key("filter.poles"))), p.Number(pair.key("filter.q"))
	if !p.Has(pair.key("filter")) || band == "off" {
		return response
	}
	for step := -stepsEachSide; step <= stepsEachSide; step++ {
		octaves := toPlaces(farthestOctaves*math.Pow(float64(step)/stepsEachSide, 3), 4) // close together at a narrow peak
		response.Octaves = append(response.Octaves, octaves)
		response.GainsDB = append(response.GainsDB, toPlaces(analysis.FilterGainDB(band, poles, q, octaves), 2))
	}
	response.CutoffHz, response.PeakDB = p.Number(pair.key("filter.cutoff")), response.GainsDB[stepsEachSide]
	reach := p.Number(pair.key("filter.depth")) * contour.EnvelopeOf(p, pair.key("filter")).Peak()
	response.ReachHz = min(max(response.CutoffHz*math.Exp2(reach), lowestHz), highestHz)
	return response
}

type shownLFO struct {
	shownPair
	tempo float64
}

func shownLFOOf(c *client, state session.State) shownLFO {
	tempo := state.Status.Tempo
	if tempo == 0 {
		tempo = midi.DefaultTempo
	}
	return shownLFO{shownPairOf(c, state), toPlaces(tempo, 1)}
}

func describeLFO(shown shownLFO) protocol.LFOCourse {
	lfo, err := contour.LFOOf(shown.patch, shown.key(""), shown.tempo)
	if err != nil {
		return protocol.LFOCourse{}
	}
	return protocol.LFOCourse{Hz: toPlaces(lfo.Hz, 3), DelaySeconds: lfo.DelaySeconds, Seconds: lfo.Seconds, Swings: allToPlaces(lfo.Swings, 2)}
}

// toPlaces rounds to so many decimal places, which keeps a topic short and still.
func toPlaces(x float64, places int) float64 {
	scale := math.Pow10(places)
	return math.Round(x*scale) / scale
}

func allToPlaces(numbers []float64, places int) []float64 {
	rounded := make([]float64, len(numbers))
	for i, x := range numbers {
		rounded[i] = toPlaces(x, places)
	}
	return rounded
}
