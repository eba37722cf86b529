package tuning

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheTemperamentsHaveTheirTextbookIntervals(t *testing.T) {
	for name, want := range map[string][]float64{ // cents above C
		"pythagorean":  {113.7, 203.9, 294.1, 407.8, 498.0, 611.7, 702.0, 815.6, 905.9, 996.1, 1109.8},
		"just":         {111.7, 203.9, 315.6, 386.3, 498.0, 590.2, 702.0, 813.7, 884.4, 1017.6, 1088.3},
		"Meantone":     {76.0, 193.2, 310.3, 386.3, 503.4, 579.5, 696.6, 772.6, 889.7, 1006.8, 1082.9},
		"werckmeister": {90.2, 192.2, 294.1, 390.2, 498.0, 588.3, 696.1, 792.2, 888.3, 996.1, 1092.2},
		"vallotti":     {94.1, 196.1, 298.0, 392.2, 502.0, 592.2, 698.0, 796.1, 894.1, 1000.0, 1090.2},
	} {
		hz, err := Load(name, "", 415)
		if err != nil || hz[keyA4] != 415 {
			t.Fatalf("%s: %v", name, err)
		}
		for i, cents := range append(want, octave) {
			if got := centsOf(hz[keyMiddleC+1+i], hz[keyMiddleC]); math.Abs(got-cents) > 0.06 {
				t.Errorf("%s has degree %d at %.2f cents, not %.1f", name, i+1, got, cents)
			}
		}
	}
}

func TestAnotherPitchIsAsIfItHadBeenLoaded(t *testing.T) {
	keymap := filepath.Join(t.TempDir(), "c.kbm")
	if err := os.WriteFile(keymap, []byte("0\n0\n127\n60\n60\n256.0\n0\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, source := range []Source{{}, {Scale: "meantone"}, {Scale: "just", A4Hz: 430}, {Scale: "just", Keymap: keymap}} {
		hz, _ := source.Load()
		moved, got := source.AtPitch(hz, 415)
		want, _ := moved.Load()
		for key := range want {
			if math.Abs(centsOf(got[key], want[key])) > 1e-6 {
				t.Fatalf("%+v has key %d at %g Hz, not %g", source, key, got[key], want[key])
			}
		}
	}
}

func TestAnImportReplacesNothingAndStaysInItsFolder(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	const fifths, octaves = "Fifths\n1\n3/2\n", "Octaves\n1\n2/1\n"
	for _, test := range []struct{ name, contents, want string }{
		{"a.scl", fifths, "a.scl"}, {"a.scl", fifths, "a.scl"}, {"a.scl", octaves, "a 2.scl"},
		{"b.scl", "Broken\n1\nx\n", "b.scl:3:"}, {"b.kbm", fifths, "b.kbm:1:"}, {"b.txt", fifths, "neither"},
		{"../b.scl", fifths, "name"}, {".b.scl", fifths, "name"}, {"", fifths, "name"},
	} {
		path, err := Import(test.name, []byte(test.contents))
		if err == nil && filepath.Base(path) != test.want || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s gives %s, %v; want %s", test.name, path, err, test.want)
		}
	}
	if files := Files(ScaleExtension); len(files) != 2 {
		t.Errorf("the folder has %q", files)
	}
}
