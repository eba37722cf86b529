package tuning

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	pentatonic = "! just.scl\nJust pentatonic\n 5\n!\n 9/8\n 5 / 4 a third\n 701.955cents\n 5/3!sixth\n 2\n"
	blackKeys  = "! black.kbm\n12\n21\n108\n61\n61\n200.0\n5\n0\nx\n1\nX\nx\n2\nx\n3\nx\n4\n"
)

func write(t *testing.T, name, contents string) string {
	t.Helper()
	if contents == "" {
		return ""
	}
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustLoad(t *testing.T, scalePath, keymapPath string, a4Hz float64) []float64 {
	t.Helper()
	hz, err := Load(scalePath, keymapPath, a4Hz)
	if err != nil {
		t.Fatal(err)
	}
	return hz
}

func wantKeys(t *testing.T, what string, hz []float64, want map[int]float64) {
	t.Helper()
	for key, wantHz := range want {
		if !(math.Abs(hz[key]-wantHz) <= 2e-6*wantHz) {
			t.Errorf("%s: key %d is %v Hz; want %v", what, key, hz[key], wantHz)
		}
	}
}

func TestKeysGetTheirPitches(t *testing.T) {
	const c = 261.6255653
	for name, test := range map[string]struct {
		scale, keymap string
		a4Hz          float64
		want          map[int]float64
	}{
		"A4 alone":         {"", "", 415, map[int]float64{69: 415, 57: 207.5}},
		"a scale":          {pentatonic, "", 0, map[int]float64{60: c, 62: c * 5 / 4, 63: c * 1.5, 65: 2 * c, 59: c * 5 / 6}},
		"a scale and A4":   {pentatonic, "", 432, map[int]float64{69: 432, 70: 432 * 1.2}},
		"a mapping":        {pentatonic, blackKeys, 0, map[int]float64{61: 200, 62: 0, 66: 250, 72: 0, 73: 400, 58: 200 * 5 / 6.0, 117: 7040}},
		"a mapping and A4": {pentatonic, blackKeys, 220, map[int]float64{61: 100}},
		"a mapping alone":  {"", "0\n0\n127\n60\n60\n256\n0\n", 0, map[int]float64{72: 512}},
		"a long period":    {pentatonic, "2\n0\n127\n60\n60\n100\n3\n0\n1\n", 0, map[int]float64{62: 150, 63: 500 / 3.0, 64: 225}},
	} {
		wantKeys(t, name, mustLoad(t, write(t, "a.scl", test.scale), write(t, "a.kbm", test.keymap), test.a4Hz), test.want)
	}
}

func TestEncodingsMakeNoDifference(t *testing.T) {
	want := mustLoad(t, write(t, "a.scl", pentatonic), write(t, "a.kbm", blackKeys), 0)
	for name, save := range map[string]func(string) string{
		"a byte-order mark": func(s string) string { return "\uFEFF" + s },
		"CRLF":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"Latin-1":           func(s string) string { return "! M\xfcller\n" + s },
		"UTF-16":            func(s string) string { return "\xff\xfe" + strings.Join(strings.Split(s, ""), "\x00") + "\x00" },
		"no last line end":  strings.TrimSpace,
	} {
		if got := mustLoad(t, write(t, "a.scl", save(pentatonic)), write(t, "a.kbm", save(blackKeys)), 0); !slices.Equal(got, want) {
			t.Errorf("%s changes the pitches", name)
		}
	}
}

func TestAMistakeGetsItsLineAndCause(t *testing.T) {
	for contents, want := range map[string]string{
		"x\n1\n701,955\n":                   `a.scl:3: note 1 of 1 is "701,955"; it must be a ratio such as 3/2 or cents such as 701.955, within 100 octaves, with a point in place`,
		"x\n1\n3/0\n":                       `a.scl:3: note 1 of 1 is "3/0"`,
		"x\n1\n-3/2\n":                      `a.scl:3: note 1 of 1 is "-3/2"`,
		"x\n1\nnan.\n":                      `a.scl:3: note 1 of 1 is "nan."`,
		"x\n1\n\x1b[2J\n":                   `a.scl:3: note 1 of 1 is "\x1b[2J"`,
		"x\n0\n":                            `a.scl:2: the number of notes is "0"; it must be a whole number from 1 to 10000`,
		"x\n999999999\n2/1\n":               "from 1 to 10000",
		strings.Repeat("!\n", MaxFileBytes): "1 MiB",
	} {
		if _, err := Load(write(t, "a.scl", contents), "", 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
	for contents, want := range map[string]string{
		"0\n0\n127\n60\n60\n0\n0\n":         `a.kbm:6: the reference frequency is "0"`,
		"2\n0\n127\n60\n60\n440\n0\nx\nx\n": "a.kbm:9: the mapping leaves out every key",
	} {
		if _, err := Load("", write(t, "a.kbm", contents), 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}

// collection returns the folder of the public tuning files.
func collection(t *testing.T) string {
	t.Helper()
	if os.Getenv("SIDEBAND_TESTDATA") == "" {
		t.Skip("SIDEBAND_TESTDATA does not name the folder of public test files")
	}
	return filepath.Join(os.Getenv("SIDEBAND_TESTDATA"), "scala")
}

// entries reads a well-formed file in the plainest way, as a check on the parser.
func entries(t *testing.T, path string) (values []string) {
	t.Helper()
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(contents)) {
		if !strings.HasPrefix(line, "!") {
			values = append(values, append(strings.Fields(line), "")[0])
		}
	}
	return values
}

func numberIn(s string) float64 {
	x, _ := strconv.ParseFloat(s, 64)
	return x
}

func validFiles(t *testing.T, pattern string) []string {
	t.Helper()
	top, _ := filepath.Glob(filepath.Join(collection(t), pattern))
	nested, _ := filepath.Glob(filepath.Join(collection(t), "kbm-*", pattern))
	if len(top) == 0 || len(nested) == 0 {
		t.Fatalf("there are no %s files", pattern)
	}
	return append(top, nested...)
}

func TestEveryPublicScaleHasItsIntervals(t *testing.T) {
	for _, path := range validFiles(t, "*.scl") {
		values, want := entries(t, path), map[int]float64{}
		for i, pitch := range values[2:][:int(numberIn(values[1]))] {
			ratio := math.Exp2(numberIn(pitch) / 1200)
			if above, below, _ := strings.Cut(pitch, "/"); !strings.Contains(pitch, ".") {
				ratio = numberIn(above) / max(numberIn(below), 1)
			}
			want[61+i] = standardHz(60) * ratio
		}
		wantKeys(t, path, mustLoad(t, path, "", 0), want)
	}
}

// In an equal temperament, a degree is so many steps whatever the scale's size.
func TestEveryPublicMappingPlacesItsDegrees(t *testing.T) {
	for _, path := range validFiles(t, "*.kbm") {
		values := entries(t, path)
		size, middle, reference := int(numberIn(values[0])), int(numberIn(values[3])), int(numberIn(values[4]))
		degree := func(key int) float64 {
			if size == 0 {
				return float64(key)
			}
			repeats := math.Floor(float64(key-middle) / float64(size))
			if entry := values[7+key-middle-size*int(repeats)]; entry != "x" {
				return numberIn(entry) + repeats*numberIn(values[6])
			}
			return math.NaN()
		}
		origin := degree(reference)
		if math.IsNaN(origin) {
			origin = (degree(reference-1) + degree(reference+1)) / 2
		}
		want := map[int]float64{}
		for key := 21; key <= 108; key++ {
			if want[key] = numberIn(values[5]) * math.Exp2((degree(key)-origin)/31); math.IsNaN(want[key]) {
				want[key] = 0
			}
		}
		wantKeys(t, path, mustLoad(t, filepath.Join(collection(t), "31edo.scl"), path, 0), want)
	}
}

func TestEveryPublicBadFileGetsItsLineAndCause(t *testing.T) {
	for name, want := range map[string]string{
		"badnote.scl":     `:12: note 7 of 17 is "What"`,
		"blanknote.scl":   ":12: the line is blank where note 7 of 17 should be",
		"missingnote.scl": ":22: the file ends where note 17 of 17 should be",
		"blank-line.kbm":  ":27: the line is blank where entry 6 of 12",
		"garbage-key.kbm": `:26: entry 5 of 12 (a degree, or x for none) is "garbage"`,
		"empty-bad.kbm":   "the file ends where the degree of the formal octave should be",
	} {
		scalePath, keymapPath := filepath.Join(collection(t), "bad", name), ""
		if strings.HasSuffix(name, ".kbm") {
			scalePath, keymapPath = "", scalePath
		}
		if _, err := Load(scalePath, keymapPath, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v; want %s", name, err, want)
		}
	}
}

func FuzzTuning(f *testing.F) {
	f.Add(pentatonic, blackKeys)
	f.Add("\n1\n-120000.0\n", "1\n0\n127\n-100000\n100000\n1\n100000\n5\n")
	f.Fuzz(func(t *testing.T, scaleText, keymapText string) {
		scaleLines, keymapLines := &lines{rest: scaleText}, &lines{rest: keymapText}
		s, m := parseScale(scaleLines), parseKeymap(keymapLines)
		if scaleLines.err != nil || keymapLines.err != nil {
			return
		}
		for key, hz := range frequencies(s, m) {
			if !(hz >= 0) {
				t.Fatalf("key %d is %v Hz", key, hz)
			}
		}
	})
}
