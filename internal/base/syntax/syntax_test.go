package syntax

import (
	"reflect"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
)

func FuzzShortcutAgreesWithTheDecoder(f *testing.F) {
	for _, source := range []string{"1", "-1.5", "-0", "1e-07", "1e+16", "05", "0x10", "1_0", "NaN", "+Inf", `"é"`, `"a\n"`, "\"\x7f\"", `""`, "true"} {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		quick, ok := plain(source)
		if !ok {
			return
		}
		if quick.Kind == Bool {
			source = quick.String()
		}
		if full, err := decodeTOML(source); err != nil || !reflect.DeepEqual(quick, full) {
			t.Errorf("%q is %v by the shortcut, and %v (%v) by the decoder", source, quick, full, err)
		}
	})
}

func TestSplittingFindsTheKeysThatTheDecoderFinds(t *testing.T) {
	const source = `a = "# [ {" # "
'b c' . "\u0064" = '''
[not.a.table]
x = "'''''
e = """\
  \""" y = 1"""
[ f . 'g' ]
h = [ # ]
  [1, 2], "]",
]
i = { j = 1, k.l = { m = "}" },
  n = [1,2], # more
}
o = 'c:\'
`
	meta, err := toml.Decode(source, new(map[string]any))
	if err != nil {
		t.Fatal(err)
	}
	var got []toml.Key
	for st := range Statements(source, Examples{}) {
		if st.Err == nil && !st.Table {
			_, st.Err = Decode(st.Source)
		}
		if st.Err != nil {
			t.Errorf("line %d: %s %v", st.Line, strings.Join(st.Path, "."), st.Err)
		}
		got = append(got, st.Path)
	}
	if want := meta.Keys(); !reflect.DeepEqual(got, want) {
		t.Errorf("found %v, want %v", got, want)
	}
}

func FuzzScanner(f *testing.F) {
	f.Add("a = 1 # one\n[b.'c d']\ne = [\n  [1, 2], # two\n  \"]\",\n]\nf = { g = true, h.i = '''\nj''' }\n")
	f.Add("a = [\n")
	f.Add("[[a]]\nb = [1,\nc = 0,5\n\u00a0d: 5ms\ne = { f = \"\\")
	f.Fuzz(func(t *testing.T, source string) {
		lastLine := 1
		for st := range Statements(source, Examples{Key: "a_b", Tables: "[a]"}) {
			if st.Line < lastLine || st.Line > 1+strings.Count(source, "\n") {
				t.Fatalf("line %d follows line %d", st.Line, lastLine)
			}
			lastLine = st.Line
			if st.Path == nil && st.Err == nil || len(st.Path) > MaxNesting {
				t.Fatalf("bad statement %+v", st)
			}
			if st.Err == nil && !st.Table {
				checkValueReadsBack(t, st.Source)
			}
		}
		if got := Edit(source, "", ""); strings.TrimSuffix(got, "\n") != strings.TrimSuffix(source, "\n") {
			t.Fatalf("an edit of nothing gives %q", got)
		}
	})
}

func checkValueReadsBack(t *testing.T, source string) {
	v, err := Decode(source)
	if err != nil {
		return
	}
	if again, err := Decode(v.String()); err != nil || !reflect.DeepEqual(again, v) {
		t.Fatalf("%q is spelt %s, which reads as %v (%v)", source, v, again, err)
	}
}
