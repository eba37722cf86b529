package web

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const recordingsLabel = "Recordings"

func addConfigFile(r *router, s *session.Session) {
	origins := s.Origins()
	places := userPlaces(origins.File.Path)
	onTopic(r, protocol.ConfigTopic, func(*client, session.State) protocol.ConfigSettings {
		settings := s.Settings()
		shown := protocol.ConfigSettings{Version: origins.Version, Places: places, Mistake: settings.ConfigMistake}
		if origins.File.Path == "" {
			shown.Surprises = []string{"This run keeps no settings: a change lasts until you quit."}
		}
		shown.Surprises = append(shown.Surprises, describeUnkept(settings.Unkept)...)
		shown.CanKeep = slices.ContainsFunc(settings.Unkept, func(u session.Unkept) bool { return u.Now != u.Filed })
		return shown
	})
	onAction(r, protocol.KeepSettings, aside, func(*client, protocol.None) error { return s.KeepSettings() })
}

// describeUnkept has one sentence for each cause.
func describeUnkept(unkept []session.Unkept) (sentences []string) {
	var forThisRun, outranking, differing []string
	for _, u := range unkept {
		now, filed := shortened(cmp.Or(u.Now, "the default")), shortened(cmp.Or(u.Filed, "the default"))
		switch {
		case u.Now == u.Filed:
			outranking = append(outranking, "--"+u.Flag)
		case u.ByFlag && u.Filed == "":
			forThisRun = append(forThisRun, fmt.Sprintf("--%s %s", u.Flag, now))
		case u.ByFlag:
			forThisRun = append(forThisRun, fmt.Sprintf("--%s %s (the config file has %s)", u.Flag, now, filed))
		default:
			differing = append(differing, fmt.Sprintf("%s is %s there, and %s now", strings.ReplaceAll(u.Flag, "-", "_"), filed, now))
		}
	}
	add := func(start string, items []string) {
		if len(items) > 0 {
			sentences = append(sentences, start+strings.Join(items, "; ")+".")
		}
	}
	add("The command line gives these for this run only: ", forThisRun)
	add("Your change is kept, but a flag of this run wins over it whenever it is given again: ", outranking)
	add("The config file differs from what is in use: ", differing)
	return sentences
}

func shortened(value string) string { return text.Printable(fmt.Sprintf("%.200s", value)) }

// userPlaces gives Sideband's folder, and what lies within it by its name there.
func userPlaces(configFile string) (places []protocol.UserPlace) {
	folder, _ := library.Folder() // without one, every path is given in full
	add := func(label string, locate func() (string, error)) {
		path, err := locate()
		if within, outside := filepath.Rel(folder, path); outside == nil && within != "." && filepath.IsLocal(within) {
			path = "…" + string(filepath.Separator) + within
		}
		if err == nil && path != "" {
			places = append(places, protocol.UserPlace{Label: label, Path: text.Printable(path)})
		}
	}
	add("Folder", library.Folder)
	add("Settings", func() (string, error) { return configFile, nil })
	add("Sounds", library.UserFolder)
	add("Set lists", library.SetListFolder)
	add("Songs", library.SongFolder)
	add(recordingsLabel, library.RecordingFolder)
	add("Profiles", library.ControllerFolder)
	add("Tunings", tuning.Folder)
	return places
}
