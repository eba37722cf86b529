package performance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// noProfile is the name by which a command line does without the profile of the config file.
const noProfile = "none"

// A Profile is a controller profile and where it came from. The zero value maps nothing.
type Profile struct {
	File stagefile.Profile
	// Origin has the name of a built-in profile as its Factory.
	Origin Origin
}

// ProfileNames lists the built-in profiles and the user's.
func ProfileNames() []string {
	names := slices.Concat(stagefile.BuiltInProfiles(), library.ControllerNames())
	slices.Sort(names)
	return slices.Compact(names)
}

// ReadProfile reads a profile, which must not be a pipe. Anything with a folder in it or ending in .toml is a path.
// Another word names one in the user's folder of controllers, or else a built-in one, and failing that a file.
func ReadProfile(nameOrPath string) (Profile, error) { return newReader().profile(nameOrPath) }

func (r *reader) profile(name string) (Profile, error) {
	if library.IsPath(name) {
		return r.profileAt(name)
	}
	if path, found := library.FindController(name); found {
		return r.profileAt(path)
	}
	if file, found := stagefile.BuiltInProfile(name); found {
		return Profile{File: file, Origin: Origin{Factory: strings.ToLower(name)}}, nil
	}
	if strings.EqualFold(name, noProfile) {
		return Profile{}, nil
	}
	if library.IsFile(name) {
		return r.profileAt(name)
	}
	return Profile{}, fmt.Errorf("no controller profile is named %q; %s", name, text.Printable(suggestProfile(name)))
}

func suggestProfile(name string) string {
	if file := name + ".toml"; library.IsFile(file) {
		return fmt.Sprintf("did you mean the file %q?", file)
	}
	names := ProfileNames()
	if nearest := text.Nearest(name, names); nearest != "" {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "give a file's path, or one of " + strings.Join(names, ", ")
}

func (r *reader) profileAt(path string) (Profile, error) {
	data, err := r.readKind(path, stagefile.KindProfile)
	if err != nil {
		return Profile{}, err
	}
	return parseProfile(path, data)
}

func parseProfile(path string, data []byte) (Profile, error) {
	file, err := stagefile.ParseProfile(path, data)
	if err != nil {
		return Profile{}, err
	}
	p := Profile{File: file, Origin: Origin{Path: path}}
	if err := (Performance{Profile: p}).Inputs().check(); err != nil {
		return Profile{}, fmt.Errorf("%s: %w", text.Printable(path), err)
	}
	return p, nil
}

func (p Profile) config(inputs Inputs) engine.Profile {
	config := engine.Profile{DrawbarMap: p.File.DrawbarMap, InvertDrawbars: p.File.InvertDrawbars, Pickup: p.File.Pickup}
	for _, c := range p.File.Controls {
		c.Input = inputs.number(c.InputName)
		if _, edits := stagefile.EditTargetOf(c.Target); edits {
			c.Target = "" // the session works it
		}
		config.Controls = append(config.Controls, c.Control)
	}
	return config
}
