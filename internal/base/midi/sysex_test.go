package midi

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyWholeSysExIsGathered(t *testing.T) {
	longest := strings.Repeat("\x01", MaxSysEx)
	for name, test := range map[string]struct {
		stream string
		want   []string
	}{
		"two":                 {"\xF0ab\xF7\x90\x3C\x64\xF0c\xF7", []string{"ab", "c"}},
		"with clock inside":   {"\xF0a\xF8\xFEb\xF7", []string{"ab"}},
		"cut off by a note":   {"\xF0a\x90\x3C\x64\xF7", nil},
		"cut off by another":  {"\xF0a\xF0b\xF7\xF7", []string{"b"}},
		"without a beginning": {"ab\xF7", nil},
		"at the limit":        {"\xF0" + longest + "\xF7", []string{longest}},
		"over it":             {"\xF0" + longest + "a\xF7\xF0b\xF7", []string{"b"}},
	} {
		var r SysExReader
		var got []string
		for _, b := range []byte(test.stream) {
			if body, ok := r.Feed(b); ok {
				got = append(got, string(body))
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}
