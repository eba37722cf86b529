package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

func TestMarksFollowEveryFilterWhileItSweeps(t *testing.T) {
	for _, band := range []string{"lowpass", "bandpass", "highpass"} {
		for _, poles := range []int{2, 4} {
			for _, tuning := range []string{
				"filter.cutoff=1500",
				"filter.cutoff=300 filter.q=8 filter.depth=4 filter.decay=0.8",
				"filter.cutoff=1200 filter.q=12 lfo.cutoff=1 lfo.rate=3",
			} {
				expectAgreement(t, fmt.Sprintf("index.max=8 filter.type=%s filter.poles=%d %s", band, poles, tuning))
			}
		}
	}
}

func TestMarksFollowFilterPitchAndUnisonTogetherInEveryMode(t *testing.T) {
	const all = " filter.cutoff=600 filter.q=4 filter.depth=2 filter.decay=1 pitch.depth=3 pitch.decay=8" +
		" unison.count=3 unison.detune=40 unison.spread=0.8 pan=0.3"
	for _, mode := range []string{
		"index.max=0",
		"index.max=3 modulator.feedback=0.8",
		"mode=fm index.max=4 index.decay=2",
		"mode=am index.max=0.7 modulator.hz=150",
		"mode=ring modulator.wave=triangle modulator.ratio=0.3",
		"mode=formant index.max=2 carrier.ratio=4.3",
		"mode=formant shape=cauchy index.max=2 carrier.hz=1500 carrier.lock=true",
		"mode=stretch index.max=1.5 carrier.ratio=3.3 carrier.harmonics=[1,-0.5,0.2]",
	} {
		expectAgreement(t, mode+all)
	}
}

func TestMarksHoldInTheHardCases(t *testing.T) {
	for _, settings := range []string{
		// The ringing outlasts the start of the slice.
		"carrier.hz=60 filter.cutoff=45 filter.q=40 filter.poles=4 amp.attack=0.5",
		"carrier.hz=60 filter.cutoff=45 filter.q=40 amp.delay=0.3",
		"index.max=20 filter.cutoff=9000 filter.q=10 filter.key_track=0",
		"index.max=3 pitch.depth=36 pitch.decay=0.3 amp.decay=0.4 transpose=-24",
		"index.max=3 unison.count=8 unison.detune=25 unison.spread=1 filter.q=12 filter.cutoff=900 lfo.pan=0.8 lfo.beats=0.25",
		"index.max=2 unison.count=2 unison.detune=700",
		"index.max=4 filter.cutoff=800 layer.a.filter.type=off layer.b.transpose=7 layer.c.filter.type=highpass layer.c.transpose=-5",
		"index.max=4 filter.q=3 control.c.source=random control.c.target=filter.cutoff control.c.range=[300,3000]",
		"organ.drawbars=888000008 filter.cutoff=700 unison.count=2",
	} {
		expectAgreement(t, settings)
	}
}

func TestMarksStrayWhenAPartOfTheTheoryIsLeftOut(t *testing.T) {
	const settings = "index.max=4 filter.cutoff=900 filter.q=3 unison.count=3 unison.detune=40 unison.spread=1"
	expectAgreement(t, settings)
	for part, leaveOut := range map[string]func(*layer){
		"the filter": func(l *layer) { l.filter = nil },
		"its slope":  func(l *layer) { l.filter.poles = 4 },
		"the copies": func(l *layer) { l.Copies = nil },
		"one copy":   func(l *layer) { l.Copies = l.Copies[1:] },
	} {
		r := analysed(t, settings)
		leaveOut(&r.layers[0])
		r.predict(mostTheorySteps)
		if len(strays(measuredPeaks(r), r.marks)) == 0 {
			t.Errorf("the marks still fit without %s", part)
		}
	}
}

func TestTheDrawnResponsePassesThroughAFilteredSine(t *testing.T) {
	for _, band := range []string{"lowpass", "bandpass", "highpass"} {
		for _, poles := range []int{2, 4} {
			r := analysed(t, fmt.Sprintf("filter.type=%s filter.poles=%d filter.cutoff=600 filter.q=2", band, poles))
			curve := r.responses(picture.Axis{Max: hzA4})[0].curve
			drawn, measured := curve[len(curve)-1].Y, measure.DB(strongest(measuredPeaks(r), 1)[0].Amplitude)
			if math.Abs(drawn-measured) > 0.05 {
				t.Errorf("%s, %d poles: drawn at %.2f dB, measured at %.2f dB", band, poles, drawn, measured)
			}
		}
	}
}

func TestTheSpectrumIsTakenBeforeEveryEffect(t *testing.T) {
	settings := "organ.scanner=v3 eq.mid=9 echo.time=0.01"
	for _, table := range effect.Tables() {
		if table.Name != "organ" {
			settings += " " + table.Name + ".on=true"
		}
	}
	expectAgreement(t, settings)
	expectAgreement(t, "index.max=3 chorus.on=false control.c.source=cc7 control.c.target=chorus.on control.c.range=[0,1]")
	if r := analysed(t, "index.max=3 chorus.on=false"); r.remark != "" {
		t.Errorf("with no effect on, the remark is %q", r.remark)
	}
}

func TestTheSliceWaitsForTheFilterToOpenAndThePitchToSettle(t *testing.T) {
	for settings, want := range map[string]struct {
		earliest, latest float64
		moving           bool
	}{
		"index.max=8 filter.cutoff=900 filter.depth=3 filter.delay=0.5 filter.attack=0.1": {0.55, 0.65, false},
		"index.max=8 filter.cutoff=900 filter.depth=3 filter.decay=0.5":                   {0, 0.02, false},
		"pitch.depth=24 pitch.decay=0.15 amp.decay=0.6":                                   {0.09, 0.11, false},
		"pitch.depth=24 pitch.decay=0.6 amp.decay=0.4":                                    {0, 0.02, true},
		"filter.cutoff=1760 filter.q=10 filter.depth=-2 filter.attack=0.9":                {0, 0.75, false},
	} {
		r := analysed(t, settings)
		start, moving := r.seconds(r.slice.start), strings.Contains(r.remark, "the pitch moves")
		if start < want.earliest || start > want.latest || moving != want.moving {
			t.Errorf("%s: the slice starts at %.3f s, with the remark %q", settings, start, r.remark)
		}
	}
}

func TestTheStoryTellsOfFilterPitchAndUnison(t *testing.T) {
	expectPhrases(t, map[string][]string{
		"index.max=5 filter.poles=4 filter.cutoff=500 filter.q=2": {
			"lowpass, falling 24 dB an octave above the cutoff, with a peak of +6.0 dB there; cutoff 500 Hz throughout", "5280 Hz before the filter",
		},
		"filter.type=bandpass filter.cutoff=200 filter.depth=3 filter.attack=0.2 filter.decay=0.3": {
			"6 dB an octave either side", "from 200 Hz to 1600 Hz by 0.2 s, then to 200 Hz by 0.4",
		},
		"filter.cutoff=1000 lfo.cutoff=1":                                {"to and fro between 500", "and 2000 Hz"},
		"index.max=2 filter.type=highpass filter.cutoff=1760":            {"at the key; the filter takes at least 24 dB off it"},
		"pitch.depth=24 pitch.decay=0.15":                                {"a sine at 440 Hz", "from +24 to 0 by 0.14 s", "above are for 0"},
		"index.max=1 pitch.depth=-12 pitch.attack=0.5":                   {"carrier 220 Hz", "12.0 semitones below", "from 0 to -12 by 0.5 s", "for -12"},
		"unison.count=3 unison.detune=10":                                {"sines around 440 Hz", "3 copies, out to ±10 cents", "beat at about 2.55 Hz"},
		"unison.count=2 unison.detune=350":                               {"separate notes, 7 semitones apart"},
		"unison.count=2 unison.detune=0":                                 {"2 copies at one pitch"},
		"filter.cutoff=900 layer.a.level=1 layer.b.transpose=12":         {"filter: as in a"},
		"organ.drawbars=000800000 organ.lower=000000800 organ.split=100": {"1 3/5': a sine"},
	})
}

func TestThePageGainsARowOnlyWhenACutoffOrAPitchMoves(t *testing.T) {
	var heights []int
	for _, settings := range []string{"filter.cutoff=900", "filter.depth=-10 filter.decay=1", "pitch.depth=-5 pitch.decay=1"} {
		heights = append(heights, analysed(t, settings).Picture(false).Bounds().Dy())
	}
	if plain := heights[0]; !slices.Equal(heights, []int{plain, plain + lowRow, plain + lowRow}) {
		t.Errorf("the pages are %v pixels high", heights)
	}
}
