package patch

import (
	"fmt"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// TOML returns text that parses to the same patch. It holds the keys that were
// given, in the order of [Params], and none of the original's comments.
func (p *Patch) TOML() []byte {
	var out []byte
	for _, s := range p.written {
		out = s.appendTOML(out)
	}
	return out
}

func (s *section) appendTOML(out []byte) []byte {
	header := join(string(s.at.owner), syntax.FormatKey(s.at.name))
	if header != "" {
		out = appendHeader(out, header)
	}
	current := ""
	for id, v := range s.values {
		table, word := split(params[id].local())
		if table != current && s.hasTable(table) {
			out = appendHeader(out, join(header, table))
			current = table
		}
		if v != nil {
			out = fmt.Appendf(out, "%s = %v\n", word, v.toml)
		}
	}
	return out
}

func appendHeader(out []byte, table string) []byte {
	if len(out) > 0 {
		out = append(out, '\n')
	}
	return fmt.Appendf(out, "[%s]\n", table)
}
