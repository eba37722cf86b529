package patch_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func numbered(count int, line func(i int) string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(line(i) + "\n")
	}
	return out.String()
}

func kit(layers int) string {
	return numbered(layers, func(i int) string {
		return fmt.Sprintf("[layer.l%d]\nkeys = [%d, %[2]d]\ncarrier.hz = 200\namp.decay = 0.3\nindex.max = 4", i, i%128)
	})
}

func stack(layers int) string {
	return numbered(layers, func(i int) string { return fmt.Sprintf("[layer.l%d]", i) })
}

func controls(count int) string {
	return numbered(count, func(i int) string { return fmt.Sprintf(`control.c%d = { source = 1, target = "pan" }`, i) })
}

const many = 200_000

var oversized = []struct{ name, source, want string }{
	{"size", strings.Repeat("#", 1<<20+1), "limit of 1 MiB"},
	{"lists", "keys = " + strings.Repeat("[", many) + strings.Repeat("]", many), "limit of 8 levels"},
	{"lists under an unknown key", "a = " + strings.Repeat("[", many), "limit of 8 levels"},
	{"tables", strings.Repeat("a={", many), "limit of 8 levels"},
	{"tables in a list", "keys = [" + strings.Repeat("{a=", many), "table inside"},
	{"dotted key", strings.Repeat("a.", many) + "a = 1", "limit of 8 levels"},
	{"dotted header", "[" + strings.Repeat("a.", many) + "a]", "limit of 8 levels"},
	{"layers", kit(257), "more layers than the limit of 256"},
	{"layers on a note", stack(17), "limit of 16 layers on one note"},
	{"controls", controls(33), "more controls than the limit of 32"},
	{"points", "amp.points = [" + strings.Repeat("[0,0],", 65) + "]", "1 to 64 points"},
	{"harmonics", "carrier.harmonics = [" + strings.Repeat("1,", 33) + "]", "1 to 32 numbers"},
	{"list", "carrier.harmonics = [" + strings.Repeat("1,", 2*many) + "]", "limit of 1000 items"},
	{"many lists", numbered(200, func(i int) string { return fmt.Sprintf("layer.l%d.keys = [%s]", i, strings.Repeat("[0],", 1000)) }), "[low, high]"},
	{"quoted keys", "[a]\n" + strings.Repeat(`"\t"."\t" = 1`+"\n", many/3), "not a table"},
	{"text", `name = "` + strings.Repeat("a", many) + `"`, "limit of 2000 letters"},
	{"name", "[layer." + strings.Repeat("a", many) + "]", "1 to 64 letters"},
	{"word", strings.Repeat("a", many) + " = 1", "not a key"},
	{"keys of a long table", "[" + strings.Repeat("a", many) + "]\n" + strings.Repeat("a=1\n", many), "not a table"},
	{"mistakes", strings.Repeat("?\n", many), "stopped after 100 mistakes"},
	{"one mistake repeated", "amp = {" + strings.Repeat("a=1,", many) + "}", "not a key"},
}

func TestOversizedPatchesAreRefusedInLittleMemory(t *testing.T) {
	const mostBytes, longestMessage = 64 << 20, 400
	for _, c := range oversized {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := patch.Parse("p.toml", []byte(c.source))
		runtime.ReadMemStats(&after)
		got := fmt.Sprint(err)
		if first, _, _ := strings.Cut(got, "\n"); !strings.HasPrefix(got, "p.toml:") || !strings.Contains(got, c.want) || len(first) > longestMessage {
			t.Errorf("%s: %.500s", c.name, got)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > mostBytes {
			t.Errorf("%s: allocated %d MiB", c.name, used>>20)
		}
	}
}

func TestPatchesAtTheLimitsOpen(t *testing.T) {
	for _, source := range []string{
		strings.Repeat("#", 1<<20), kit(256), stack(16), controls(32),
		"amp.points = [" + strings.Repeat("[0.30000000000000004, 0.30000000000000004], ", 64) + "]",
		"carrier.harmonics = [" + strings.Repeat("1, ", 32) + "]",
		`name = "` + strings.Repeat(`\U0001F514`, 2000) + `"`,
		stack(16) + "velocities = [1, 63]\n[layer.loud]\nvelocities = [64, 127]",
	} {
		parse(t, source)
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range oversized {
		source := []byte(c.source)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := patch.Parse("p.toml", source); err == nil {
					b.Fatal("accepted")
				}
			}
		})
	}
}

func BenchmarkParse(b *testing.B) {
	for _, c := range []struct{ name, source string }{
		{"bell", read(b, "testdata/format1/bell.toml")},
		{"layers", read(b, "testdata/format1/layers.toml")},
		{"kit of 25", kit(25)},
		{"kit of 250", kit(250)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				parse(b, c.source)
			}
		})
	}
}

func BenchmarkNumber(b *testing.B) {
	p := fixture(b, "layers")
	for b.Loop() {
		p.Number("layer.tine.amp.release")
	}
}
