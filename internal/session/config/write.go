package config

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// Changes have a new value for some flags. The zero Value takes a flag's key out.
type Changes map[string]syntax.Value

// Write changes some keys of the file as it is now, and no other line. It leaves a file that has
// a mistake alone, since the player may be half way through it.
func (f File) Write(changes Changes) error {
	original, err := f.contents()
	if err != nil {
		return err
	}
	edited, err := f.edit(original, changes)
	if err != nil || bytes.Equal(edited, original) {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(f.Path), 0o777); err != nil {
		return err
	}
	if now, err := f.contents(); err != nil || !bytes.Equal(now, original) {
		return fmt.Errorf("%s: another program is writing it", text.Printable(f.Path))
	}
	return atomicfile.Revise(f.Path, edited)
}

// edit returns the original itself if that says what is wanted already.
func (f File) edit(original []byte, changes Changes) ([]byte, error) {
	before, err := Parse(f.Path, original, f.Judge)
	if err != nil {
		return nil, err
	}
	wanted, source := byFlag(before), text.Decode(original)
	isChanged := false
	for _, flag := range slices.Sorted(maps.Keys(changes)) {
		values := Spell(flag, changes[flag])
		if !slices.Equal(values, wanted[flag]) {
			source, isChanged = editKey(source, flag, changes[flag]), true
		}
		wanted[flag] = values
	}
	if !isChanged {
		return original, nil
	}
	maps.DeleteFunc(wanted, func(_ string, values []string) bool { return values == nil })
	edited := likeOriginal(source, original)
	after, err := Parse(f.Path, edited, f.Judge)
	switch {
	case len(edited) > MaxBytes:
		return nil, fmt.Errorf("%s: %w", text.Printable(f.Path), text.TooLarge(MaxBytes))
	case err != nil || !maps.EqualFunc(byFlag(after), wanted, slices.Equal):
		return nil, errors.Join(fmt.Errorf("%s: it would not read back as it should, so it is left as it is", text.Printable(f.Path)), err)
	}
	return edited, nil
}

func byFlag(preferences []Preference) map[string][]string {
	values := map[string][]string{}
	for _, p := range preferences {
		values[p.Flag] = p.Values
	}
	return values
}

// Spell returns the Values that a flag's preference has once a value is written, or nil for the zero Value.
func Spell(flag string, value syntax.Value) []string {
	if value.Kind == 0 {
		return nil
	}
	values, _ := flagValues(strings.ReplaceAll(flag, "-", "_"), value.String()) // a wrong one does not read back
	return values
}

// editKey goes by the file's own spelling of the key, with a dash or an underscore.
func editKey(source, flag string, value syntax.Value) string {
	key := strings.ReplaceAll(flag, "-", "_")
	source = mendQuotes(source)
	before, after := "", ""
	for st := range syntax.Statements(source, syntax.Examples{}) {
		if keyOf(st) == key {
			key = st.Path[0]
			before = key + " = old"
		}
	}
	if value.Kind != 0 {
		after = key + " = " + value.String()
	}
	return syntax.Edit(source, before, after)
}

var pairedQuotes = regexp.MustCompile(`"[^"']+"|'[^"']+'`)

// mendQuotes takes away a quote around a key that has no partner, which only Parse forgives.
func mendQuotes(source string) string {
	return quotedKey.ReplaceAllStringFunc(source, func(start string) string {
		if pairedQuotes.MatchString(start) {
			return start
		}
		return unquoteKeys(start)
	})
}

// likeOriginal keeps the line ends of Windows, and a byte-order mark. The result is UTF-8.
func likeOriginal(source string, original []byte) []byte {
	const mark = "\uFEFF"
	if bytes.Contains(original, []byte("\r\n")) || bytes.Contains(original, []byte("\r\x00\n")) {
		source = strings.ReplaceAll(source, "\n", "\r\n")
	}
	if bytes.HasPrefix(original, []byte(mark)) {
		source = mark + source
	}
	return []byte(source)
}
