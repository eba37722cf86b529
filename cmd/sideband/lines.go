package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session"
)

// linesDisplay returns the display without a panel. It prints the introduction once there is sound.
func linesDisplay(introduction []string, ctrlZ <-chan os.Signal) display {
	return func(_ context.Context, s *session.Session, news *session.View) error {
		playing := s.Playing()
		announceOnce := func() {
			select {
			case <-playing:
				announce(s.State(), introduction)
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

// introduce names a performance's home patch and its parts.
func introduce(p performance.Performance) (lines []string) {
	for _, zone := range p.Zones {
		if zone.Home {
			lines = append(lines, "Patch:  "+zone.Patch.Name())
		}
	}
	for channel := 1; channel <= midi.Channels; channel++ {
		for _, zone := range p.Zones {
			if slices.Contains(zone.Channels, channel) {
				lines = append(lines, fmt.Sprintf("Part:   %s on channel %d", zone.Patch.Name(), channel))
			}
		}
	}
	return lines
}

func announce(state session.State, introduction []string) {
	say("Device: %s", host.Describe(state.Status.Output))
	say("Inputs: %s", cmp.Or(strings.Join(state.Inputs, ", "), "none"))
	for _, line := range introduction {
		say("%s", line)
	}
	say("Playing. Ctrl-C stops.")
}
