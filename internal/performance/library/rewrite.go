package library

import (
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

// Rewrite returns the text of p that keeps the most of original.
func Rewrite(original string, p *patch.Patch) string {
	return syntax.Rewrite(original, string(p.TOML()), func(source string) (string, bool) {
		read, err := patch.Parse("", []byte(source))
		if err != nil {
			return "", false
		}
		return string(read.TOML()), true
	})
}
