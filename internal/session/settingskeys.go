package session

import (
	"cmp"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session/config"
)

// A configValue is as the config file has it. The zero value is the default, which needs no key.
type configValue = syntax.Value

// An Unkept setting would be another at the next start.
type Unkept struct {
	Flag string
	// Now and Filed are the values in use and in the config file, or "" for the default.
	Now, Filed string
	// ByFlag says that the command line gave the flag. If Now and Filed agree, a view has changed it since.
	ByFlag bool
}

// presentValues has every setting that a view can change, by its flag.
func (s *Session) presentValues() config.Changes {
	now, file := s.Settings(), s.config.Origins.File.Path
	values := config.Changes{
		"device": textValue(now.Output.Device), "buffer": numberValue(now.Output.BufferFrames, 0), "rate": numberValue(now.Output.Rate, 0),
		"outputs": {}, "midi": midiValue(now.MIDI), "controller": profileValue(s.published.Load().Profile.Origin),
		"scale": textValue(now.Tuning.Scale), "keymap": pathValue(file, now.Tuning.Keymap), "a4": numberValue(now.Tuning.A4Hz, 0),
	}
	if left, right := now.Output.Outputs[0], now.Output.Outputs[1]; left != 0 {
		values["outputs"] = configValue{Kind: syntax.List, Items: []configValue{numberValue(left, 0), numberValue(right, 0)}}
	}
	if !tuning.IsBuiltIn(now.Tuning.Scale) {
		values["scale"] = pathValue(file, now.Tuning.Scale)
	}
	for _, f := range masterFields {
		if f.kept != nil {
			values[f.flag()] = f.kept(now.Master)
		}
	}
	return values
}

func textValue(text string) configValue {
	if text == "" {
		return configValue{}
	}
	return syntax.StringOf(text)
}

func numberValue[T int | float64](number, byDefault T) configValue {
	if number == byDefault {
		return configValue{}
	}
	const resolution = 1e6
	return syntax.NumberOf(math.Round(float64(number)*resolution) / resolution)
}

// pathValue leads from the config file where it can, so that the folder may be copied to another machine.
func pathValue(file, path string) configValue {
	if within, err := filepath.Rel(filepath.Dir(file), path); path != "" && err == nil && filepath.IsLocal(within) {
		path = filepath.ToSlash(within)
	}
	return textValue(path)
}

func profileValue(origin performance.Origin) configValue {
	if origin.Path == "" {
		return textValue(origin.Factory)
	}
	if name := ownProfileName(origin.Path); name != "" {
		return textValue(name)
	}
	path, _ := filepath.Abs(origin.Path) // without a working folder, no key is better than a wrong one
	return textValue(path)
}

// ownProfileName is "" for a profile that lies outside the user's folder, or that no name leads to.
func ownProfileName(path string) string {
	if own, found := library.FindController(stem(path)); found && !library.IsPath(stem(own)) && (own == path || overwrite.Same(own, path)) {
		return stem(own)
	}
	return ""
}

// midiValue leaves out standard input, which the next start will not share.
func midiValue(specs []string) configValue {
	if len(specs) == 0 || slices.Equal(specs, []string{everyKeyboard}) {
		return configValue{}
	}
	list := configValue{Kind: syntax.List}
	for _, spec := range specs {
		if path, err := filepath.Abs(spec); err == nil && library.IsFile(spec) && spec != everyKeyboard && spec != standardInput {
			spec = path
		}
		if spec != standardInput {
			list.Items = append(list.Items, syntax.StringOf(spec))
		}
	}
	if len(list.Items) == 0 {
		list.Items = []configValue{syntax.StringOf(noInput)}
	}
	return list
}

// unkept compares the settings with the config file.
func (s *Session) unkept(present config.Changes, filed []config.Preference, changed map[string]bool) (unkept []Unkept) {
	origins := s.config.Origins
	for _, flag := range slices.Sorted(maps.Keys(present)) {
		now, inFile := config.Preference{Flag: flag, Values: config.Spell(flag, present[flag])}, config.Preference{Flag: flag}
		if i := slices.IndexFunc(filed, func(p config.Preference) bool { return p.Flag == flag }); i >= 0 {
			inFile = filed[i]
		}
		u := Unkept{flag, strings.Join(now.Values, ", "), strings.Join(inFile.Values, ", "), slices.Contains(origins.Flags, flag)}
		if meanTheSame(origins.File.Path, now, inFile) {
			if !u.ByFlag || !changed[flag] {
				continue
			}
			u.Filed = u.Now
		}
		unkept = append(unkept, u)
	}
	return unkept
}

// spelledDefaults are the values that mean the same as no key, besides those of the master fields.
var spelledDefaults = map[string]string{"midi": everyKeyboard, "controller": "none", "mpe": "false"}

func meanTheSame(file string, a, b config.Preference) bool {
	meaning := func(p config.Preference) []string {
		if p.Values != nil {
			return p.From(file).Values
		}
		f, _ := masterFieldOf(strings.ReplaceAll(p.Flag, "-", "_"))
		return []string{cmp.Or(spelledDefaults[p.Flag], f.Default)}
	}
	return slices.EqualFunc(meaning(a), meaning(b), func(a, b string) bool {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		return strings.EqualFold(a, b) || errA == nil && errB == nil && x == y || overwrite.Same(a, b)
	})
}
