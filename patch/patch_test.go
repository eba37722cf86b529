package patch_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/BurntSushi/toml"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// everyKey lists the keys of a patch's top level, layers and controls.
func everyKey(p *patch.Patch) []string {
	var keys []string
	for _, param := range patch.Params() {
		if word, ok := strings.CutPrefix(param.Key, "control.NAME."); ok {
			for _, name := range p.Controls() {
				keys = append(keys, "control."+name+"."+word)
			}
			continue
		}
		keys = append(keys, param.Key)
		if param.PerLayer {
			for _, name := range p.Layers() {
				keys = append(keys, "layer."+name+"."+param.Key)
			}
		}
	}
	return keys
}

// describe returns all that can be read from a patch.
func describe(p *patch.Patch) string {
	var out []byte
	for _, key := range everyKey(p) {
		table := key[:max(0, strings.LastIndexByte(key, '.'))]
		out = fmt.Appendln(out, key, p.Has(table), p.Has(key), p.Number(key), p.Text(key), p.Numbers(key))
	}
	return string(out)
}

func fixtureTexts(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/format1/*.toml")
	if err != nil || len(paths) == 0 {
		t.Fatal("no fixtures", err)
	}
	for i, path := range paths {
		paths[i] = read(t, path)
	}
	return paths
}

func inUTF16(s string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestPatchesMeanTheSameFromAnyEditor(t *testing.T) {
	for _, clean := range fixtureTexts(t) {
		windows := "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n")
		for name, saved := range map[string]string{
			"mark and CRLF":   windows,
			"UTF-16LE":        inUTF16(windows, binary.LittleEndian),
			"UTF-16BE":        inUTF16(clean, binary.BigEndian),
			"Latin-1":         "# caf\xE9\n" + strings.ReplaceAll(clean, "ö", "\xF6"),
			"no-break spaces": strings.ReplaceAll(clean, " = ", "\u00a0=\u00a0"),
		} {
			if describe(parse(t, saved)) != describe(parse(t, clean)) {
				t.Errorf("%s changes the meaning of\n%s", name, clean)
			}
		}
	}
}

func TestLetterCaseDoesNotCount(t *testing.T) {
	for _, clean := range fixtureTexts(t) {
		var got [2]string
		for i, source := range []string{clean, strings.ToUpper(clean)} {
			p, err := parse(t, source).With("name=", "category=", "description=")
			if err != nil {
				t.Fatal(err)
			}
			got[i] = describe(p)
		}
		if got[0] != got[1] {
			t.Errorf("capitals change the meaning of\n%s", clean)
		}
	}
}

func TestAnUnnamedPatchTakesItsFilesName(t *testing.T) {
	for file, want := range map[string]string{"sounds/e.piano.TOML": "e.piano", "bell": "bell", "a.txt": "a.txt"} {
		if p, err := patch.Parse(file, nil); err != nil || p.Name() != want {
			t.Errorf("%s is not named %s: %v", file, want, err)
		}
	}
}

func TestLookupKnowsWhereAKeyMayStand(t *testing.T) {
	for key, want := range map[string]string{
		"Index.Max": "index.max", "layer.a.index.max": "index.max", "control.c.source": "control.NAME.source",
		"layer.a.glide": "", "source": "", "control.c.level": "", "index": "", "layer.a.source": "",
	} {
		if p, ok := patch.Lookup(key); p.Key != want || ok != (want != "") {
			t.Errorf("Lookup(%s) = %q, %v", key, p.Key, ok)
		}
	}
}

func TestCallersCannotChangeAPatch(t *testing.T) {
	p := fixture(t, "layers")
	before := describe(p)
	clear(p.Numbers("index.points"))
	clear(p.Numbers("keys"))
	clear(p.Layers())
	for _, param := range patch.Params() {
		clear(param.Choices)
	}
	if describe(p) != before || describe(fixture(t, "layers")) != before {
		t.Error("the patch changed")
	}
}

func TestReadingNumbersAllocatesNothing(t *testing.T) {
	for _, source := range fixtureTexts(t) {
		p := parse(t, source)
		keys := everyKey(p)
		if n := testing.AllocsPerRun(10, func() {
			for _, key := range keys {
				p.Number(key)
			}
		}); n != 0 {
			t.Errorf("%v allocations", n)
		}
	}
}

// checkOutcome asserts what holds for any input: a refusal is printable and
// names the file; a patch is in range, and writes standard TOML that means the same.
func checkOutcome(t *testing.T, p *patch.Patch, err error) {
	if err != nil {
		for message := range strings.SplitSeq(err.Error(), "\n") {
			if !strings.HasPrefix(message, "p.toml:") || text.Printable(message) != message {
				t.Fatalf("bad message %q", message)
			}
		}
		return
	}
	for _, key := range everyKey(p) {
		param, _ := patch.Lookup(key)
		x := p.Number(key)
		if p.Has(key) && param.Kind != patch.KindList && !(param.Min <= x && x <= param.Max) || slices.ContainsFunc(p.Numbers(key), math.IsNaN) {
			t.Fatalf("%s is %s", key, p.Text(key))
		}
	}
	written := string(p.TOML())
	if _, err := toml.Decode(written, new(map[string]any)); err != nil {
		t.Fatalf("%v, in:\n%s", err, written)
	}
	if describe(parse(t, written)) != describe(p) {
		t.Fatalf("the meaning changes when saved as\n%s", written)
	}
}

func FuzzParse(f *testing.F) {
	for _, source := range fixtureTexts(f) {
		f.Add([]byte(source))
	}
	for _, m := range mistakes {
		f.Add([]byte(m.source))
	}
	f.Add([]byte("name = '''a\"\\ \t''''\ncategory = \"\\u001b\\r\\u202e\\uFFFD\"\npan = -0.0\n[layer.Flöte.lfo]\nrate = 1e-300"))
	f.Fuzz(func(t *testing.T, source []byte) {
		p, err := patch.Parse("p.toml", source)
		checkOutcome(t, p, err)
	})
}

func FuzzWith(f *testing.F) {
	var patches []*patch.Patch
	for i, source := range fixtureTexts(f) {
		patches = append(patches, parse(f, source))
		f.Add(uint8(i), "organ.bar2=3", "layer.tine=", "name=\"a\xff")
		f.Add(uint8(i), "amp.points=[[0,1],[1,0]]", "control.speed.range=[slow,1]", "lfo={rate=1}")
		f.Add(uint8(i), "layer.new.keys=[C4,C5]", "index.decay=2", "carrier=")
	}
	f.Fuzz(func(t *testing.T, which uint8, a, b, c string) {
		p, err := patches[int(which)%len(patches)].With(a, b, c)
		checkOutcome(t, p, err)
	})
}
