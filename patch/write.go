package patch

import "github.com/sideband-synth/sideband/internal/base/syntax"

// TOML returns text that parses to the same patch. It holds the keys that were
// given, in the order of [Params], and none of the original's comments.
func (p *Patch) TOML() []byte {
	var out []byte
	for _, s := range p.written {
		if len(out) > 0 {
			out = append(out, '\n')
		}
		out = append(out, s.toml...)
	}
	return out
}

type splitKey struct{ table, word string }

// splitKeys holds the keys of params taken apart.
var splitKeys = func() []splitKey {
	all := make([]splitKey, len(params))
	for id := range params {
		all[id].table, all[id].word = split(params[id].local())
	}
	return all
}()

func (s *section) appendTOML(out []byte) []byte {
	header := join(string(s.at.owner), syntax.FormatKey(s.at.name))
	if header != "" {
		out = appendHeader(out, header)
	}
	current := ""
	for id, v := range s.values {
		key := &splitKeys[id]
		if key.table != current && s.hasTable(key.table) {
			out = appendHeader(out, join(header, key.table))
		}
		current = key.table
		if v != nil {
			out = append(out, key.word+" = "+v.toml.String()+"\n"...)
		}
	}
	return out
}

func appendHeader(out []byte, table string) []byte {
	if len(out) > 0 {
		out = append(out, '\n')
	}
	return append(out, "["+table+"]\n"...)
}
