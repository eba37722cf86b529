package voice_test

import (
	"testing"

	"github.com/sideband-synth/sideband/voice"
)

func traceOf(t *testing.T, settings ...string) []voice.TracePoint {
	t.Helper()
	traces, err := voice.Trace(voice.Note{
		Program: compile(newPatch(t, settings...)), Key: 60, Velocity: 100, Hz: 261.6,
		Expression: voice.Expression{Gain: 1, Brightness: 1}, Controllers: new(voice.Controllers),
	}, testRate, 1, testRate, 2*testRate)
	if err != nil {
		t.Fatal(err)
	}
	return traces[0].Points
}

func TestATraceRunsForwardsAndEndsWithItsNote(t *testing.T) {
	for _, vibrato := range []string{"lfo.pitch=0", "lfo.pitch=20"} {
		points := traceOf(t, "amp.points=[[0,0],[0.01,1],[0.08,0]]", "lfo.rate=1", vibrato)
		for i, p := range points[1:] {
			if p.Seconds <= points[i].Seconds {
				t.Errorf("with %s, %.4f s follows %.4f s", vibrato, p.Seconds, points[i].Seconds)
			}
		}
		if last := points[len(points)-1]; last.Seconds < 0.08 || last.Amp != 0 {
			t.Errorf("with %s it ends at %.4f s, with an amplitude of %g", vibrato, last.Seconds, last.Amp)
		}
	}
}

func TestADeepLFOKeepsTheCutoffWithinItsLimits(t *testing.T) {
	for _, depth := range []string{"2", "4", "10"} {
		for _, cutoff := range []string{"30", "9000"} {
			for _, p := range traceOf(t, "filter.cutoff="+cutoff, "lfo.cutoff="+depth, "lfo.rate=2") {
				if p.CutoffHz < 9.999 || p.CutoffHz > 20001 {
					t.Fatalf("%s octaves round %s Hz reach %.2f Hz", depth, cutoff, p.CutoffHz)
				}
			}
		}
	}
}
