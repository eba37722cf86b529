package library

import (
	"bytes"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// rewrite returns the text of p that keeps the most of original: its layout and
// comments, or else its comments above a fresh copy, or else nothing.
func rewrite(original string, p *patch.Patch) string {
	original = text.Decode([]byte(original))
	fresh := string(p.TOML())
	if before, err := patch.Parse("", []byte(original)); err == nil {
		if edited := syntax.Edit(original, string(before.TOML()), fresh); readsAs(edited, p) {
			return edited
		}
	}
	if commented := syntax.Comments(original) + fresh; readsAs(commented, p) {
		return commented
	}
	return fresh
}

func readsAs(source string, p *patch.Patch) bool {
	read, err := patch.Parse("", []byte(source))
	return err == nil && bytes.Equal(read.TOML(), p.TOML())
}
