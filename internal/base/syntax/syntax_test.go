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
	for st := range Statements(source) {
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
