package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/session"
)

// linesDisplay returns the display without a panel. It prints the introduction once there is sound.
func linesDisplay(ctrlZ <-chan os.Signal, onlyParts bool) display {
	return func(_ context.Context, s *session.Session, news *session.View) error {
		playing := s.Playing()
		announceOnce := func() {
			select {
			case <-playing:
				announce(s.State(), onlyParts)
				playing = nil
			default:
			}
		}
		for {
			select {
			case <-playing:
				announceOnce()
			case notice := <-news.Notices():
				announceOnce()
				say("%s", notice)
			case <-ctrlZ:
				s.Suspend(stopUntilContinued)
			case <-s.Done():
				announceOnce()
				return nil
			}
		}
	}
}

func announce(state session.State, onlyParts bool) {
	say("Device: %s", host.Describe(state.Status.Output))
	say("Inputs: %s", cmp.Or(strings.Join(state.Inputs, ", "), "none"))
	for _, line := range introduce(state, onlyParts) {
		say("%s", line)
	}
	say("Playing. Ctrl-C stops.")
}

// introduce names what is playing, which after --resume need not be what the flags named.
func introduce(state session.State, onlyParts bool) (lines []string) {
	if profile := state.Profile; profile.File.DrawbarMap != "" || len(profile.File.Controls) > 0 {
		lines = append(lines, "Controller: "+cmp.Or(profile.File.Name, profile.Origin.Factory, profile.Origin.Path))
	}
	if entry, ok := state.Entry(state.Status.Entry); ok {
		place := state.Place() + ", " + entry.Name
		if entry.Note != "" {
			place += " (" + entry.Note + ")"
		}
		if !state.Status.OnSetList {
			place += "; left for another sound"
		}
		lines = append(lines, "Set list: "+state.SetList.Name, "Entry:  "+place)
	}
	if zone, ok := playersZone(state); ok && !onlyParts {
		lines = append(lines, introduceSound(state, zone))
	}
	for channel := 1; channel <= midi.Channels; channel++ {
		if part, ok := state.Part(channel); ok {
			lines = append(lines, fmt.Sprintf("Part:   %s on channel %d", state.SoundName(part), channel))
		}
	}
	if song := state.BackingSong(); song != nil {
		lines = append(lines, "Backing: "+filepath.Base(song.Path))
	}
	return lines
}

// playersZone finds a zone of the sound on the first channel that is heard and is neither a part nor the drums.
func playersZone(state session.State) (session.Zone, bool) {
	for _, id := range state.Status.Zones[max(state.Master.Channel-1, 0):] {
		if zone, ok := state.Zone(id); ok && len(zone.Channels) == 0 && !zone.Drums {
			return zone, true
		}
	}
	return session.Zone{}, false
}

func introduceSound(state session.State, zone session.Zone) string {
	if zone.Setup == 0 {
		return "Patch:  " + zone.Patch.Name()
	}
	var zones []string
	for _, z := range state.ZonesOf(zone.Setup) {
		zones = append(zones, z.Name+": "+z.Patch.Name())
	}
	return fmt.Sprintf("Setup:  %s (%s)", state.SoundName(zone), strings.Join(zones, ", "))
}
