package web

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func addConfigFile(r *router, s *session.Session) {
	origins := s.Origins()
	places := userPlaces(origins.File.Path)
	onTopic(r, protocol.ConfigTopic, func(*client, session.State) protocol.ConfigSettings {
		settings := s.Settings()
		shown := protocol.ConfigSettings{Version: origins.Version, Places: places, Mistake: settings.ConfigMistake}
		if origins.File.Path == "" {
			shown.Surprises = []string{"This run keeps no settings: a change lasts until you quit."}
		}
		for _, unkept := range settings.Unkept {
			shown.Surprises = append(shown.Surprises, text.Printable(describeUnkept(unkept)))
			shown.CanKeep = shown.CanKeep || unkept.Now != unkept.Filed
		}
		return shown
	})
	onAction(r, protocol.KeepSettings, aside, func(*client, protocol.None) error { return s.KeepSettings() })
}

func describeUnkept(u session.Unkept) string {
	now, filed := cmp.Or(u.Now, "the default"), cmp.Or(u.Filed, "the default")
	switch {
	case u.Now == u.Filed:
		return fmt.Sprintf("Your change is kept, but this run was started with --%s, which wins over it whenever it is given.", u.Flag)
	case u.ByFlag:
		return fmt.Sprintf("--%s gives %.200s for this run only. Without it, a start has %.200s.", u.Flag, now, filed)
	}
	return fmt.Sprintf("%s is %.200s now, but the config file has %.200s.", strings.ReplaceAll(u.Flag, "-", "_"), now, filed)
}

func userPlaces(configFile string) (places []protocol.UserPlace) {
	add := func(label string, locate func() (string, error)) {
		if path, err := locate(); err == nil && path != "" {
			places = append(places, protocol.UserPlace{Label: label, Path: text.Printable(path)})
		}
	}
	add("Settings", func() (string, error) { return configFile, nil })
	add("Sounds", library.UserFolder)
	add("Set lists", library.SetListFolder)
	add("Songs", library.SongFolder)
	add("Recordings", library.RecordingFolder)
	add("Profiles", library.ControllerFolder)
	add("Tunings", tuning.Folder)
	add("Recordings", os.Getwd)
	return places
}
