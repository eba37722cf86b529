package session

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// writtenOut returns a setup's file in which some zones, given by name, have another patch or another set.
// A file cannot reach one zone of a setup within it, so such a setup gives way to a copy of each of its zones.
// The zones come back in their order, with the names and origins that the new file gives them.
func writtenOut(setup performance.Setup, zones []performance.Zone, changed map[string]performance.Origin) (stagefile.Setup, []performance.Zone) {
	file, zones := setup.File, slices.Clone(zones)
	file.Zones = nil
	for _, written := range setup.File.Zones {
		var members []*performance.Zone
		isChanged := false
		for i := range zones {
			if z := &zones[i]; outerName(z.Name) == written.Name {
				_, found := changed[z.Name]
				members, isChanged = append(members, z), isChanged || found
			}
		}
		if !isChanged {
			file.Zones = append(file.Zones, written)
			continue
		}
		for _, z := range members {
			each, old := written, z.Origin
			if origin, found := changed[z.Name]; found {
				z.Origin = origin
			}
			if z.Name != written.Name {
				z.Name = unusedZoneName(slices.Concat(setup.File.Zones, file.Zones), z.Name)
				each = copyOf(*z, written.Patch.At)
			}
			if each.Patch.Name == "" || !sameSource(old, z.Origin) {
				each.Patch.Name = referenceTo(z.Origin, setup.Origin.Path)
			}
			each.Settings = z.Origin.Settings
			file.Zones = append(file.Zones, each)
		}
	}
	return file, zones
}

// everyOrigin returns all the zones as writtenOut takes its changes.
func everyOrigin(zones []performance.Zone) map[string]performance.Origin {
	origins := map[string]performance.Origin{}
	for _, z := range zones {
		origins[z.Name] = z.Origin
	}
	return origins
}

// givenSettings starts the changes for a setup that is to do without the settings from the
// command line: each zone then has them in its own set.
func givenSettings(setup performance.Setup, zones []performance.Zone) map[string]performance.Origin {
	if len(setup.Origin.Settings) == 0 {
		return map[string]performance.Origin{}
	}
	return everyOrigin(zones)
}

// copyOf returns a zone as a file would have it, less its patch and its set.
func copyOf(z performance.Zone, at stagefile.Position) stagefile.Zone {
	return stagefile.Zone{
		Name: z.Name, Patch: stagefile.Reference{At: at}, SettingsAt: at,
		Keys: z.Keys, Velocities: z.Velocities, Channel: z.OnlyChannel, Input: z.InputName,
		Transpose: z.Transpose, GainDB: z.GainDB, Pan: z.Pan, Ignores: z.Ignores,
	}
}

// unusedZoneName makes a name that no zone has out of any words.
func unusedZoneName(zones []stagefile.Zone, words string) string {
	const roomForNumber = len("-16")
	letters := []rune(strings.Join(strings.FieldsFunc(strings.ToLower(words), func(r rune) bool { return !syntax.IsWordRune(r) }), "-"))
	base := cmp.Or(string(letters[:min(len(letters), syntax.MaxNameLetters-roomForNumber)]), "zone")
	name := base
	for n := 2; slices.ContainsFunc(zones, func(z stagefile.Zone) bool { return z.Name == name }); n++ {
		name = fmt.Sprint(base, "-", n)
	}
	return name
}

// referenceTo returns what a setup's file, which is "" if it has none, should call a sound:
// its name in the library, or its path from the file's folder, or else its whole path.
func referenceTo(origin performance.Origin, file string) string {
	if origin.Path == "" {
		return origin.Factory
	}
	// A name that another file has beside this one would lead there once the sound is deleted.
	name := stem(origin.Path)
	isAmbiguous := library.IsPath(name) || library.IsFile(library.PathFrom(file, name))
	if inUserFolder(origin.Path) && library.IsPath(filepath.Base(origin.Path)) && !isAmbiguous {
		return name
	}
	path := absolute(origin.Path)
	if within, err := filepath.Rel(filepath.Dir(absolute(file)), path); file != "" && err == nil && filepath.IsLocal(within) && library.IsPath(within) {
		return filepath.ToSlash(within)
	}
	return path
}

func inUserFolder(path string) bool {
	folder, err := library.UserFolder()
	return err == nil && samePath(filepath.Dir(path), folder)
}

// movedTo returns a setup's file with its references as they must be in another place. It waits for the disk.
func movedTo(file stagefile.Setup, from, to string) stagefile.Setup {
	var finder library.Finder
	file.Zones = slices.Clone(file.Zones)
	for i := range file.Zones {
		reference := &file.Zones[i].Patch
		meant, err := finder.FindFrom(from, reference.Name)
		if err != nil {
			continue // resolving the setup will say so
		}
		if found, err := finder.FindFrom(to, reference.Name); err != nil || !sameSource(performance.OriginOf(found), performance.OriginOf(meant)) {
			reference.Name = referenceTo(performance.OriginOf(meant), to)
		}
	}
	return file
}

// withWholePaths returns a setup's file with paths that lead from anywhere to where they led from its folder.
func withWholePaths(file stagefile.Setup, from string) stagefile.Setup {
	file.Zones = slices.Clone(file.Zones)
	for i := range file.Zones {
		if name := &file.Zones[i].Patch.Name; library.IsPath(*name) && !filepath.IsAbs(*name) && !strings.HasPrefix(*name, "~") {
			*name = absolute(filepath.Join(filepath.Dir(from), *name))
		}
	}
	return file
}
