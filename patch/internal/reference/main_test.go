package main

import (
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

func published(t *testing.T) string {
	t.Helper()
	b, err := os.ReadFile("../../../docs/patch-reference.md")
	if err != nil {
		t.Fatal(err)
	}
	return text.Decode(b)
}

func TestReferenceIsCurrent(t *testing.T) {
	want, err := page()
	if err != nil {
		t.Fatal(err)
	}
	if published(t) != want {
		t.Error("docs/patch-reference.md is stale; run go generate ./patch")
	}
}

func TestReferenceListsEveryKey(t *testing.T) {
	doc := published(t)
	for _, p := range patch.Params() {
		if !strings.Contains(doc, "\n| `"+p.Key+"` |") {
			t.Errorf("%s is missing", p.Key)
		}
	}
}

func TestReferenceExamplesAreValidPatches(t *testing.T) {
	examples := strings.Split(published(t), "```toml\n")[1:]
	if len(examples) == 0 {
		t.Fatal("found no examples")
	}
	for _, rest := range examples {
		example, _, _ := strings.Cut(rest, "```")
		if _, err := patch.Parse("example", []byte(example)); err != nil {
			t.Errorf("%v, in:\n%s", err, example)
		}
	}
}
