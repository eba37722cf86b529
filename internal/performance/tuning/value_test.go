package tuning

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// remarks may follow any value.
var remarks = []string{
	"", ";fifth", "; 3/2", " / octave", "/octave", "// octave", " // 2nd", "!x", "! 1,5", "cents", " cents", "c", "¢", "Hz", ` E\`, "Eb", "\tC#4",
	"#7", ",fifth", ", 5", ":fifth", "(3/2)", "=3/2", " 701.955", " 3/2", " a/b", "-ish", "\u00a0quinte", "\x1a",
}

func centsOfRatio(ratio float64) float64 { return 1200 * math.Log2(ratio) }

func expectPitch(t *testing.T, line string, want float64) {
	t.Helper()
	l := &lines{rest: "x\n1\n" + line + "\n"}
	if s := parseScale(l); l.err != nil || math.Abs(s[0]-want) > 1e-9 {
		t.Errorf("%q is read as %v, %v; want %v cents", line, s, l.err, want)
	}
}

func TestAnythingAfterAPitchIsIgnored(t *testing.T) {
	fifth := centsOfRatio(1.5)
	for pitch, cents := range map[string]float64{
		"3/2": fifth, "3 / 2": fifth, "10/20": -1200, "2": 1200, "2147483647/1073741824": centsOfRatio(2147483647.0 / (1 << 30)),
		"1200.0": 1200, "408.": 408, "-5.0": -5, "+.5": 0.5, "\t701.955": 701.955,
	} {
		for _, remark := range remarks {
			expectPitch(t, pitch+remark, cents)
		}
	}
	for line, cents := range map[string]float64{
		"3/2.": fifth, "3/2. A fifth": fifth, "3/2,701.955": fifth, "3/2E4": fifth, "3/2 / 2": fifth,
		"701.955.": 701.955, "701.955,3/2": 701.955, "701.955 / 3:2": 701.955, "1200.0/": 1200,
	} {
		expectPitch(t, line, cents)
	}
}

func TestANumberInAnotherNotationIsNotCutShort(t *testing.T) {
	for _, pitch := range []string{
		"701,955", "1,200.0", "1.200,0", "1'200.0", "3:2", `7\12`, "2^(7/12)", "3*5/8", "3⁄2", "697//441", "3/", "3/.5", "3/2/1", "3/2.5", "1.5/1",
		"1.2.3", "7.02e2", "7.02E+02", "1e3", "3/0", "3 / 0", "0/1", "0", "-3/2", "3/-2", "-3/-2", "-2", "abc", ".", "/2", "−5.0",
	} {
		for _, remark := range []string{"", " ! fifth"} {
			_, err := Load(write(t, "a.scl", "x\n1\n"+pitch+remark+"\n"), "", 0)
			if want := fmt.Sprintf("a.scl:3: note 1 of 1 is %q;", pitch); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v; want %s", err, want)
			}
		}
	}
}

func TestAnythingAfterACountOrAMappingsValueIsIgnored(t *testing.T) {
	want := mustLoad(t, write(t, "a.scl", pentatonic), write(t, "a.kbm", blackKeys), 0)
	for _, remark := range append([]string{".", " notes"}, remarks...) {
		scale, keymap := strings.Replace(pentatonic, "\n 5\n", "\n 5"+remark+"\n", 1), strings.ReplaceAll(blackKeys, "\n", remark+"\n")
		// A letter straight after the x would make a word of it.
		keymap = strings.NewReplacer("\nx", "\nx;", "\nX", "\nX ").Replace(keymap)
		if got := mustLoad(t, write(t, "a.scl", scale), write(t, "a.kbm", keymap), 0); !slices.Equal(got, want) {
			t.Errorf("%q changes the pitches", remark)
		}
	}
}

func TestACountOrAMappingsValueIsNotCutShort(t *testing.T) {
	for _, count := range []string{"9/8", "100.0", "1,000"} {
		_, err := Load(write(t, "a.scl", "x\n"+count+"\n2/1\n"), "", 0)
		if want := fmt.Sprintf("a.scl:2: the number of notes is %q", count); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
	for ending, want := range map[string]string{
		"261,63\n1\n0\n":    `a.kbm:6: the reference frequency is "261,63"`,
		"4.4e2\n1\n0\n":     `a.kbm:6: the reference frequency is "4.4e2"`,
		"440Hz\n1\n1.5\n":   `a.kbm:8: entry 1 of 1 (a degree, or x for none) is "1.5"`,
		"440Hz\n1\nxenon\n": `a.kbm:8: entry 1 of 1 (a degree, or x for none) is "xenon"`,
	} {
		if _, err := Load("", write(t, "a.kbm", "1\n0\n127\n60\n60\n"+ending), 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}

func FuzzARemarkChangesNoPitch(f *testing.F) {
	for _, remark := range remarks {
		f.Add("3 / 2", remark)
		f.Add("701.955", remark)
	}
	f.Fuzz(func(t *testing.T, line, remark string) {
		want, ok := parsePitch(line)
		if !ok {
			return
		}
		if got, ok := parsePitch(line + ";" + remark); !ok || got != want {
			t.Fatalf("%q is %v cents, and %v with the remark %q", line, want, got, remark)
		}
	})
}
