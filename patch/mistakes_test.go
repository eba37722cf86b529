package patch_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

const wheel = "[control.c]\nsource = 1\n"

// mistakes pairs a text that has one mistake with the line to blame and words
// that the message must contain.
var mistakes = []struct {
	source string
	line   int
	want   string
}{
	{"[index]\n\nmax = 2000", 3, "index.max is 2000; it must be between 0 and 1000"},
	{"echo.beats = 1/4 # on the beat", 1, "1 for a quarter"},
	{"filter.resonance = 4", 1, "did you mean filter.q?"},
	{"filter.mode = 'lowpass'", 1, "did you mean filter.type?"},
	{"filter.type = 'hpf'", 1, "did you mean highpass?"},
	{"filter.poles = 3", 1, "it must be 2 or 4"},
	{"organ.percussion_drop = 1", 1, "and not a number"},
	{"organ.lower_bar1 = 4", 1, "no such manual"},
	{"[lfo]\nrate = 1\nbeats = 1", 3, "cannot both be given"},
	{"control.a = { source = 1, target = 'filter.q' }", 1, "no [filter] table"},
	{"[echo]\n[control.a]\nsource = 'key'\ntarget = 'echo.mix'", 4, "all notes share"},
	{"level = 0,5", 1, "decimal comma: write 0.5"},
	{"amp = { decay = 0,5, attack = 1 }", 1, "amp.decay is 0,5; it has a decimal comma"},
	{"carrier.harmonics = [1, 0,5, 0,25]", 1, "decimal comma"},
	{"amp.points = [[0,5, 1]]", 1, "decimal comma"},
	{"amp.points = [[0,5,1]]", 1, "decimal comma"},
	{"level = .5", 1, "a digit on each side"},
	{"level = 5.", 1, "a digit on each side"},
	{"level = 05", 1, "cannot start with 0"},
	{"modulator.ratio = 3/2", 1, "one decimal number"},
	{"amp.attack = 5ms", 1, "no unit: write 0.005"},
	{"carrier.hz = 1.2 kHz # high", 1, "no unit: write 1200"},
	{"level = -6dB", 1, "a level is a factor"},
	{"pan = −1", 1, "plain -"},
	{"name = “Bell”", 1, "curly quotes"},
	{"name = \x93Bell\x94", 1, "curly quotes"},
	{"name = \"Bell", 1, "closing quote"},
	{"name = Big bell", 1, `write "Big bell"`},
	{"name = 808", 1, "a text in quotes"},
	{"name = \"\\q\"", 1, "invalid escape"},
	{"level = nan", 1, "finite"},
	{"level = -inf", 1, "finite"},
	{"level = NaN", 1, "finite"},
	{"level = 1e999", 1, "level is 1e999"},
	{"carrier.harmonics = [1, nan]", 1, "finite"},
	{"level = 1979-05-27", 1, "write a number"},
	{`level = "1"`, 1, "without quotes"},
	{"level =", 1, "no value"},
	{"level = 1 // loud", 1, "comment with #"},
	{"level = 1;", 1, "drop the ;"},
	{"// loud", 1, "comment with #"},
	{"level: 1", 1, "in place of the colon"},
	{"bend range = 1", 1, "one word"},
	{`{\rtf1\ansi`, 1, "plain text"},
	{"MThd\x00\x00\x00\x06\x00\x01abcdefghijklm", 1, "binary"},
	{`mode = "rign"`, 1, "it must be pm, fm, am, ring, formant or stretch (did you mean ring?)"},
	{"mode = pm", 1, `write "pm"`},
	{"mode = wobble", 1, "pm, fm, am"},
	{"carrier.lock = yes", 1, "true or false"},
	{"carrier.phase = 400", 1, `or "free"`},
	{"[amp]\natack = 1", 2, "did you mean amp.attack?"},
	{"[amp]\nmode = \"pm\"", 2, "before the first [table]"},
	{"[amp]\nzzz = 1", 2, "the keys here are delay, attack"},
	{"ratio = 2", 1, "did you mean carrier.ratio or modulator.ratio?"},
	{"modualtor.ratio = 2", 1, "did you mean modulator.ratio?"},
	{"[modualtor]\nratio = 2\nhz = 1", 1, "did you mean [modulator]?"},
	{"[layers.tine]\nlevel = 1", 1, "did you mean [layer.tine]?"},
	{"[layer.a.idnex]", 1, "did you mean [layer.a.index]?"},
	{"[[layer]]\nlevel = 1", 1, "double brackets"},
	{"[amp\ndecay = 1", 1, "not a table's header"},
	{"[amp] decay = 1", 1, "line of its own"},
	{"[level]", 1, "a key, not a table"},
	{"index = 5", 1, "such as index.min"},
	{"layer = 5", 1, "such as layer.NAME.mode"},
	{"[layer]\nlevel = 1", 2, "[layer.NAME]"},
	{"[layer.\"a.b\"]", 1, "cannot name a layer"},
	{"[layer.\"\"]", 1, "cannot name a layer"},
	{"[layer.a]\nglide = 1", 2, "cannot differ between layers"},
	{"[layer.a.reverb]\nmix = 1", 1, "cannot differ between layers"},
	{"level = 1\nLevel = 2", 2, "given twice, first on line 1"},
	{"[amp]\n[AMP]", 2, "given twice"},
	{"amp.decay = 1\n[amp]\ndecay = 2", 3, "given twice"},
	{"amp.points = [[0, 1],\n[1, 0]\n[index]\nmax = 1", 1, "never closed"},
	{"amp = { decay = 1\nlevel = 1", 1, "no closing }"},
	{"amp = { decay = 1 } 2", 1, "follows the closing }"},
	{"amp.points = [{a = 1}]", 1, "table inside"},
	{"future = 1\nformat = 2\nmode = 7", 2, "a newer Sideband"},
	{"format = 0", 1, "format is 0; it must be 1"},
	{"[carrier]\nhz = 1\nratio = 2", 3, "carrier.ratio and carrier.hz cannot both"},
	{"[amp]\npoints = [[0, 1]]\ndecay = 2", 3, "cannot both"},
	{"[amp]\npoints = [[0, 1], [1, 0]]\nhold = 1\nloop = [1, 2]", 4, "cannot both"},
	{"amp.points = []", 1, "1 to 64 points"},
	{"amp.points = [0, 1]", 1, "brackets of its own"},
	{"amp.points = [[1, 1], [0.5, 0]]\namp.hold = 2", 1, "point 2 is earlier"},
	{"amp.points = [[0, 2]]", 1, "level between 0 and 1"},
	{"amp.points = [[4000, 1]]", 1, "time between 0 and 3600"},
	{"amp.points = [[0, 1]]\namp.hold = 2\n[layer.a]\n[layer.b]", 2, "amp.hold is 2; it must be between 1 and 1"},
	{"amp.points = [[0, 1]]\namp.loop = [1, 2]", 2, "cannot go past 1"},
	{"amp.points = [[0, 1], [0.0005, 0]]\namp.loop = [1, 2]", 2, "at least 0.001 s apart"},
	{"amp.points = [[0, 1], [1, 0]]\namp.loop = [2, 2]", 2, "first below last"},
	{"layer.a.index.hold = 1", 1, "layer.a.index.hold works only with points"},
	{"amp.curve = \"exp\"", 1, "only with points"},
	{"amp.one_shot = true", 1, "never end; give it a decay"},
	{"amp = { one_shot = true, decay = 1, sustain = 0.1 }", 1, "sustain to 0"},
	{"amp = { one_shot = true, points = [[0, 1]] }", 1, "last point"},
	{"amp = { one_shot = true, points = [[0, 1], [1, 0]], hold = 1 }", 1, "hold or loop"},
	{"amp = { one_shot = true, decay = 1 }\nlayer.a.amp.sustain = 1", 1, "layer.a.amp.one_shot is true"},
	{"amp = { one_shot = true, decay = 1 }\n" + wheel + `target = "amp.sustain"`, 1, "remove the control"},
	{"carrier.harmonics = [0, 0]", 1, "differ from 0"},
	{"carrier.harmonics = [1, 101]", 1, "harmonic 2"},
	{"keys = [60, 48]", 1, "lower one must come first"},
	{`keys = ["H4", "C5"]`, 1, "a note such as"},
	{"keys = [C4, C5]", 1, "quotes"},
	{"velocities = [0, 127]", 1, "between 1 and 127"},
	{"choke = 1.5", 1, "whole number"},
	{"organ.drawbars = 888000000", 1, "nine digits from 0 to 8 in quotes"},
	{"organ.drawbars = 008800000", 1, "digits in quotes"},
	{`organ.drawbars = "888090000"`, 1, "from 0 to 8"},
	{"[organ]\n[layer.a]", 2, "cannot have layers"},
	{wheel, 1, "no target"},
	{"[control.c]\ntarget = \"pan\"", 1, "no source"},
	{"[control.c]\ntarget = \"pan\"\nsource = 120", 3, "from 0 to 119"},
	{wheel + `target = "index.mx"`, 3, "did you mean index.max?"},
	{wheel + `target = "mode"`, 3, "cannot change while a note sounds"},
	{wheel + `target = "layer.tien.pan"` + "\n[layer.tine]", 3, "no such layer (did you mean tine?)"},
	{wheel + `target = "echo.mix"`, 3, "no [echo] table"},
	{wheel + "target = \"pan\"\nrange = [0, 2]", 4, "for pan, each end must be between -1 and 1"},
	{wheel + "target = \"rotary.speed\"\nrange = [0, 3]\n[rotary]", 4, "between 0 and 2"},
	{"\"\\u001b[2J\" = 1", 1, "\uFFFD[2j is not a key"},
}

func TestEachMistakeGetsItsLineCauseAndRemedy(t *testing.T) {
	for _, m := range mistakes {
		_, err := patch.Parse("p.toml", []byte(m.source))
		got := fmt.Sprint(err)
		if !strings.HasPrefix(got, fmt.Sprintf("p.toml:%d: ", m.line)) || !strings.Contains(got, m.want) || strings.Contains(got, "\n") {
			t.Errorf("%q gives\n%s\nwant only line %d with %q", m.source, got, m.line, m.want)
		}
	}
}

func TestAllMistakesComeAtOnceInFileOrder(t *testing.T) {
	_, err := patch.Parse("p.toml", []byte(`name = “Bell”
description = """two
lines"""
amp.one_shot = true
[carrier]
ratio = 1,5
harmonics = [1,
  2
detune = 5 cents
[index
max = 1
[lfo]
rte = 1`))
	var lines []string
	for message := range strings.Lines(fmt.Sprint(err)) {
		place, _, _ := strings.Cut(message, ": ")
		lines = append(lines, strings.TrimPrefix(place, "p.toml:"))
	}
	if got := strings.Join(lines, " "); got != "1 4 6 7 9 10 13" {
		t.Errorf("lines %s are blamed:\n%v", got, err)
	}
}
