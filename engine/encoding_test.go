package engine_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func TestHowAFileIsSavedDoesNotChangeItsSamples(t *testing.T) {
	original, err := patches.Text("electric-piano")
	if err != nil {
		t.Fatal(err)
	}
	clean := "# Müller\nmode = \"fm\"\n" + string(original)
	utf16LE := "\xff\xfe"
	for _, unit := range utf16.Encode([]rune(clean)) {
		utf16LE += string([]byte{byte(unit), byte(unit >> 8)})
	}
	render := func(contents string) []float64 {
		p, err := patch.Parse("piano.toml", []byte(contents))
		if err != nil {
			t.Fatal(err)
		}
		return play(t, p, 0.2, on(0, 60), cc(0.1, 1, 127)).left
	}
	want := render(clean)
	for name, contents := range map[string]string{
		"a byte-order mark": "\uFEFF" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "UTF-16": utf16LE,
		"Latin-1": strings.ReplaceAll(clean, "ü", "\xfc"), "capitals": strings.ToUpper(clean),
	} {
		if !slices.Equal(render(contents), want) {
			t.Errorf("%s changes the samples", name)
		}
	}
}
