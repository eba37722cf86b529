package web

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func TestThePicturesFollowTheShownLayer(t *testing.T) {
	b := newSite(t, nil).connect()
	b.watch("envelopes", "sidebands", "filterResponse", "lfoCourse")
	owner := awaitTopic(b, protocol.EnvelopesTopic, func(e map[string]protocol.Envelope) bool { return len(e) == 4 })["amp"].Owner
	b.mustCall("addLayer", protocol.PatchZone{Zone: owner.ID})
	b.mustCall("set", protocol.Settings{Owner: owner, Values: []string{
		"layer.layer2.modulator.ratio=2", "layer.layer2.lfo.rate=3",
		"layer.layer2.filter.cutoff=500", "layer.layer2.filter.q=10", "layer.layer2.filter.depth=2",
	}})
	b.mustCall("show", protocol.Shown{Zone: owner.ID, Layer: "layer2"})

	filter := awaitTopic(b, protocol.FilterResponseTopic, func(f protocol.FilterResponse) bool { return f.CutoffHz == 500 })
	if filter.ReachHz != 2000 || filter.PeakDB != 20 || filter.GainsDB[0] != 0 {
		t.Errorf("the filter is %+v", filter)
	}
	awaitTopic(b, protocol.LFOCourseTopic, func(l protocol.LFOCourse) bool { return l.Hz == 3 })
	sidebands := awaitTopic(b, protocol.SidebandsTopic, func(s protocol.Sidebands) bool { return s.Ratio == "1 : 2" })
	if !strings.HasPrefix(sidebands.Moment, "C4 at velocity 100, at its fullest") || math.Abs(sidebands.Lines[1].Hz-3*261.6) > 0.2 || len(sidebands.Others) == 0 {
		t.Errorf("the sidebands are %+v", sidebands)
	}
	b.mustCall("muteLayer", map[string]any{"zone": owner.ID, "layer": "main", "on": true})
	awaitTopic(b, protocol.SidebandsTopic, func(s protocol.Sidebands) bool { return s.Ratio == "1 : 2" && len(s.Others) == 0 })

	b.mustCall("reshape", protocol.Reshaping{Owner: owner, Table: "layer.layer2.amp", Action: protocol.ReshapeToPoints})
	amp := awaitTopic(b, protocol.EnvelopesTopic, func(e map[string]protocol.Envelope) bool { return e["amp"].HasPoints })["amp"]
	if amp.Table != "layer.layer2.amp" || slices.Contains(amp.Params, "amp.attack") || !slices.Contains(amp.Params, "amp.curve") {
		t.Errorf("the envelope is %+v", amp)
	}
}

func TestAnEnvelopeThatDoesNotExistIsRefused(t *testing.T) {
	b := newSite(t, nil).connect()
	b.watch("envelopes")
	owner := awaitTopic(b, protocol.EnvelopesTopic, func(e map[string]protocol.Envelope) bool { return len(e) == 4 })["amp"].Owner
	for _, change := range []protocol.Reshaping{
		{Owner: owner, Table: "lfo", Action: protocol.ReshapeMove},
		{Owner: owner, Table: "layer.absent.amp", Action: protocol.ReshapeMove},
		{Owner: owner, Table: "amp", Action: "fold"},
		{Owner: owner, Table: "amp", Action: protocol.ReshapeMove, Stage: math.MaxInt},
		{Owner: owner, Table: "amp", Action: protocol.ReshapeMove, Seconds: 1e300},
		{Owner: protocol.Owner{ID: 9999}, Table: "amp", Action: protocol.ReshapeMove},
	} {
		if mistake := b.call("reshape", change).Error; mistake == "" || len(mistake) > 200 {
			t.Errorf("%+v is answered with %q", change, mistake)
		}
	}
}

func TestAFilesNameBecomesAShortPlainName(t *testing.T) {
	for file, want := range map[string]string{
		"Tuba F2.wav": "Tuba F2", `../..\a"b.WAV`: `a"b`, ".wav": "Match", "x\n\x1b\xff.wav": "x", strings.Repeat("é", 500): strings.Repeat("é", maxMatchLetters),
	} {
		if name := matchName(file); name != want {
			t.Errorf("%q becomes %q", file, name)
		}
	}
}
