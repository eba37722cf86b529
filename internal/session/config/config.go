// Package config reads the config file, which holds the flags that a player would
// always give, and changes single keys of it.
package config

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

const (
	format      = 1
	maxMistakes = 20
	// MaxBytes is the most that the file may hold.
	MaxBytes = 64 << 10
)

// A Preference is a flag that the config file gives, once for each value.
type Preference struct {
	Flag   string
	Values []string
}

// A Judge refuses a preference that its flag would refuse. Nil takes any.
type Judge func(Preference) error

// A File is a config file, which need not exist.
type File struct {
	Path  string
	Judge Judge
}

// UserPath is where the user's config file is.
func UserPath() (string, error) {
	folder, err := library.Folder()
	return filepath.Join(folder, "config.toml"), err
}

// Read returns the preferences as they are written. A file that is not there has none.
func (f File) Read() ([]Preference, error) {
	contents, err := f.contents()
	if err != nil {
		return nil, err
	}
	return Parse(f.Path, contents, f.Judge)
}

func (f File) contents() ([]byte, error) {
	contents, err := text.ReadRegularFile(f.Path, MaxBytes)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil, nil
	}
	return contents, err
}

// From returns the preference with any path in it leading from the config file.
func (p Preference) From(file string) Preference {
	isPath := false
	switch p.Flag {
	case "backing", "keymap":
		isPath = true
	case "patch", "controller":
		isPath = library.IsPath(p.Values[0])
	case "setlist":
		isPath = library.FindSetList(p.Values[0]) == p.Values[0] || library.IsFile(library.PathFrom(file, p.Values[0]))
	case "scale":
		isPath = !tuning.IsBuiltIn(p.Values[0])
	}
	if isPath {
		p.Values = []string{library.PathFrom(file, p.Values[0])}
	}
	return p
}

// IsOff reports whether the preference is a switch that is false.
func (p Preference) IsOff() bool { return slices.Contains(switchKeys, p.Flag) && p.Values[0] != "true" }

// quotedKey matches a known key with a quote on either side, at the start of a
// line. Format 1 forgives a quote there that has no partner.
var quotedKey = regexp.MustCompile(`(?im)^([\s\v\pZ\x85]*)["']?(` +
	strings.ReplaceAll(strings.Join(keys, "|"), "_", "[_-]") + `)["']?([\t\f\pZ]*=)`)

func unquoteKeys(source string) string { return quotedKey.ReplaceAllString(source, "$1$2$3") }

// Parse reports every mistake, one a line, as "file:line: cause; remedy".
func Parse(path string, contents []byte, judge Judge) ([]Preference, error) {
	var preferences []Preference
	var mistakes []error
	at := func(line int, err error) error {
		return fmt.Errorf("%s:%d: %s", text.Printable(path), line, text.Printable(err.Error()))
	}
	firstLine := map[string]int{}
	for st := range syntax.Statements(unquoteKeys(text.Decode(contents)), syntax.Examples{Key: "velocity_curve"}) {
		if st.Nested {
			continue // the table that it is in has been refused
		}
		key := keyOf(st)
		p, err := readPreference(st, judge)
		switch first, twice := firstLine[key]; {
		case errors.Is(err, errNewer): // whatever else looks wrong may be right in that format
			return nil, at(st.Line, err)
		case err != nil:
			mistakes = append(mistakes, at(st.Line, err))
			continue
		case twice:
			mistakes = append(mistakes, at(st.Line,
				fmt.Errorf("%s is given twice, first on line %d (letter case does not count); keep one", key, first)))
			continue
		case key != "format":
			preferences = append(preferences, p)
		}
		firstLine[key] = st.Line
	}
	return preferences, errors.Join(mistakes[:min(len(mistakes), maxMistakes)]...)
}
