package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const (
	configFormat      = 1
	maxConfigBytes    = 64 << 10
	maxConfigMistakes = 20
)

// A preference is a flag that the config file gives, once for each value.
type preference struct {
	flag   string
	values []string
}

func configPath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "sideband", "config.toml"), err
}

func readConfig(path string) ([]preference, error) {
	contents, err := text.ReadRegularFile(path, maxConfigBytes)
	if err != nil {
		return nil, err
	}
	return parseConfig(path, contents)
}

// applyConfig fills in, from the user's config file, the flags that were not
// given. It leaves alone a command that does not play live.
func applyConfig(flags *pflag.FlagSet, namesSound bool) error {
	path, err := configPath()
	if live := flags.Lookup("device") != nil && !flags.Changed("output"); !live || err != nil {
		return nil
	}
	preferences, err := readConfig(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil
	} else if err != nil {
		return err
	}
	var used []string
	for _, p := range preferences {
		_ = flags.SetAnnotation(p.flag, preferred, p.values) // for --resume; a command may lack the flag
		if flags.Lookup(p.flag) == nil || isOutranked(p.flag, flags, namesSound, preferences) {
			continue
		}
		if err := p.from(path).set(flags); err != nil {
			return err
		}
		if !slices.Contains(switchKeys, p.flag) || p.values[0] == "true" {
			used = append(used, "--"+p.flag)
		}
	}
	if len(used) > 0 {
		say("Config: %s gives %s", path, strings.Join(used, ", "))
	}
	return nil
}

// isOutranked reports whether the command line gives a flag itself, or something else in its place.
func isOutranked(flag string, flags *pflag.FlagSet, namesSound bool, preferences []preference) bool {
	choosesSound := namesSound || slices.ContainsFunc([]string{"patch", "setlist", "song"}, flags.Changed)
	switch flag {
	case "patch":
		return choosesSound || slices.ContainsFunc(preferences, func(p preference) bool { return p.flag == "setlist" })
	case "setlist":
		return choosesSound
	case "backing":
		return flags.Changed(flag) || flags.Changed("song")
	}
	return flags.Changed(flag)
}

// from returns the preference with any path in it leading from the config file.
func (p preference) from(file string) preference {
	isAlwaysPath := p.flag == "setlist" || p.flag == "backing"
	mayBePath := p.flag == "patch" || p.flag == "controller"
	if isAlwaysPath || mayBePath && library.IsPath(p.values[0]) {
		p.values = []string{library.PathFrom(file, p.values[0])}
	}
	return p
}

func (p preference) set(flags *pflag.FlagSet) error {
	for _, given := range p.values {
		if err := flags.Lookup(p.flag).Value.Set(given); err != nil {
			return err
		}
	}
	return nil
}

// quotedKey matches a known key with a quote on either side, at the start of a
// line. Format 1 forgives a quote there that has no partner.
var quotedKey = regexp.MustCompile(`(?im)^([\s\v\pZ\x85]*)["']?(` +
	strings.ReplaceAll(strings.Join(configKeys, "|"), "_", "[_-]") + `)["']?([\t\f\pZ]*=)`)

// parseConfig reports every mistake, one a line, as "file:line: cause; remedy".
func parseConfig(path string, contents []byte) ([]preference, error) {
	var preferences []preference
	var mistakes []error
	at := func(line int, err error) error {
		return fmt.Errorf("%s:%d: %s", text.Printable(path), line, text.Printable(err.Error()))
	}
	firstLine := map[string]int{}
	source := quotedKey.ReplaceAllString(text.Decode(contents), "$1$2$3")
	for st := range syntax.Statements(source, syntax.Examples{Key: "velocity_curve"}) {
		if st.Nested {
			continue // the table that it is in has been refused
		}
		key := configKey(st)
		p, err := readPreference(st)
		switch first, twice := firstLine[key]; {
		case errors.Is(err, errNewerConfig): // whatever else looks wrong may be right in that format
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
	return preferences, errors.Join(mistakes[:min(len(mistakes), maxConfigMistakes)]...)
}
