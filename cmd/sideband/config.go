package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/config"
)

// userConfig has each flag judge the values of its key.
func userConfig() (config.File, error) {
	path, err := config.UserPath()
	return config.File{Path: path, Judge: judgeByFlag}, err
}

func judgeByFlag(p config.Preference) error { return setFlag(playCommand().Flags(), p) }

// applyConfig fills in, from the user's config file, the flags that were not
// given. It leaves alone a command that does not play live.
func applyConfig(flags *pflag.FlagSet, namesSound bool) error {
	file, err := userConfig()
	if live := flags.Lookup("device") != nil && !flags.Changed("output"); !live || err != nil {
		return nil
	}
	preferences, err := file.Read()
	if err != nil {
		return err
	}
	var used []string
	for _, p := range preferences {
		_ = flags.SetAnnotation(p.Flag, preferred, p.Values) // for --resume; a command may lack the flag
		if flags.Lookup(p.Flag) == nil || isOutranked(p.Flag, flags, namesSound, preferences) {
			continue
		}
		if err := setFlag(flags, p.From(file.Path)); err != nil {
			return err
		}
		if !p.IsOff() {
			used = append(used, "--"+p.Flag)
		}
	}
	if len(used) > 0 {
		say("Config: %s gives %s", file.Path, strings.Join(used, ", "))
	}
	return nil
}

// isOutranked reports whether the command line gives a flag itself, or something else in its place.
func isOutranked(flag string, flags *pflag.FlagSet, namesSound bool, preferences []config.Preference) bool {
	choosesSound := namesSound || slices.ContainsFunc([]string{"patch", "setlist", "song"}, flags.Changed)
	switch flag {
	case "patch":
		return choosesSound || slices.ContainsFunc(preferences, func(p config.Preference) bool { return p.Flag == "setlist" })
	case "setlist":
		return choosesSound
	case "backing":
		return flags.Changed(flag) || flags.Changed("song")
	case "keymap": // it was made for the file's scale
		return flags.Changed(flag) || flags.Changed("scale")
	}
	return flags.Changed(flag)
}

func setFlag(flags *pflag.FlagSet, p config.Preference) error {
	for _, given := range p.Values {
		if err := flags.Lookup(p.Flag).Value.Set(given); err != nil {
			return err
		}
	}
	return nil
}

// settingsFor tells a session where its settings come from, and where to keep those that change.
func settingsFor(flags *pflag.FlagSet, tuned tuning.Source) session.Origins {
	origins := session.Origins{Tuning: tuned, Version: version}
	if file, err := userConfig(); err == nil {
		origins.File = file
	}
	flags.Visit(func(flag *pflag.Flag) { origins.Flags = append(origins.Flags, flag.Name) })
	return origins
}

// tuning spells the flags' tuning so that it is the same one in any folder.
func (f *soundFlags) tuning() tuning.Source {
	return tuning.Source{Scale: scaleAnywhere(f.request.Scale), Keymap: absolute(f.request.Keymap), A4Hz: f.request.A4Hz}
}
