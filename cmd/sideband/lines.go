package main

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
)

// prepareLines returns the display without a panel, for a session that has yet to start.
func prepareLines(config *live.Config) display {
	config.TellChanges = true
	ctrlZ := catchCtrlZ()
	return func(_ context.Context, session *live.Session, config live.Config) error {
		playing := session.Playing()
		announceOnce := func() {
			select {
			case <-playing:
				announce(session, config.Engine)
				playing = nil
			default:
			}
		}
		for {
			select {
			case <-playing:
				announceOnce()
			case notice := <-session.Notices():
				announceOnce()
				say("%s", notice)
			case <-ctrlZ:
				session.Suspend(stopUntilContinued)
			case <-session.Done():
				announceOnce()
				return nil
			}
		}
	}
}

func announce(session *live.Session, config engine.Config) {
	say("Device: %s", live.Describe(session.Status().Output))
	say("Inputs: %s", cmp.Or(strings.Join(session.Inputs(), ", "), "none"))
	if config.Patch != nil {
		say("Patch:  %s", config.Patch.Name())
	}
	for _, channel := range slices.Sorted(maps.Keys(config.Parts)) {
		say("Part:   %s on channel %d", config.Parts[channel].Name(), channel)
	}
	say("Playing. Ctrl-C stops.")
}
