package session

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// programChanges notices when the player has chosen another sound; a song's choices
// are not told. Only one goroutine at a time may call since.
type programChanges struct {
	chosen atomic.Uint32         // a bit for each channel on which an input has sent a program change
	names  [midi.Channels]string // of the channels' sounds, as last seen
}

func (c *programChanges) hear(event engine.Event) {
	if midi.Kind(event.Status) == midi.Program {
		c.chosen.Or(1 << midi.Channel(event.Status))
	}
}

// wasChosenOn reports whether an input has sent a program change on a channel, from 1 to 16.
func (c *programChanges) wasChosenOn(channel int) bool { return c.chosen.Load()>>(channel-1)&1 != 0 }

// since returns a line for each sound that channels have changed to since the last call.
func (c *programChanges) since(now [midi.Channels]string) (lines []string) {
	var names []string
	channels := map[string][]string{}
	for channel, name := range now {
		if name == "" || name == c.names[channel] {
			continue
		}
		c.names[channel] = name
		if !c.wasChosenOn(channel + 1) {
			continue
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		channels[name] = append(channels[name], strconv.Itoa(channel+1))
	}
	for _, name := range names {
		lines = append(lines, fmt.Sprintf("%s on channel %s", name, strings.Join(channels[name], ", ")))
	}
	return lines
}

// soundNames names the sound of each channel, as a line about it begins.
func (st State) soundNames(zones [midi.Channels]engine.ZoneID) (names [midi.Channels]string) {
	for channel, id := range zones {
		if channel > 0 && id == zones[channel-1] {
			names[channel] = names[channel-1]
		} else if zone, ok := st.Zone(id); ok && zone.Setup != 0 {
			names[channel] = "Setup:  " + st.SoundName(zone)
		} else if ok {
			names[channel] = "Patch:  " + zone.Patch.Name()
		}
	}
	return names
}
