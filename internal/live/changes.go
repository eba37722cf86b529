package live

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
)

// settleSeconds is how long a new engine is given to take up the programs that the old one had.
const settleSeconds = 0.1

// changes notices when the player has chosen another sound; a song's choices are its own business.
// Any goroutine may call hear, and one may call since.
type changes struct {
	chosen atomic.Uint32 // a bit for each channel on which an input has sent a program change
	names  [16]string    // of the patches, as last told
}

func (c *changes) hear(event engine.Event) {
	if event.Status&0xF0 == statusProgram {
		c.chosen.Or(1 << (event.Status & 0x0F))
	}
}

// since returns a line for each patch that channels have changed to since the last call.
func (c *changes) since(status Status) (lines []string) {
	settled := float64(status.Frame) >= settleSeconds*float64(status.Output.Rate)
	var names []string
	channels := map[string][]string{}
	for channel, p := range status.Patches {
		chosen := c.chosen.Load()>>channel&1 != 0
		if p == nil || p.Name() == c.names[channel] || chosen && !settled {
			continue
		}
		c.names[channel] = p.Name()
		if chosen {
			if !slices.Contains(names, p.Name()) {
				names = append(names, p.Name())
			}
			channels[p.Name()] = append(channels[p.Name()], strconv.Itoa(channel+1))
		}
	}
	for _, name := range names {
		lines = append(lines, fmt.Sprintf("Patch:  %s on channel %s", name, strings.Join(channels[name], ", ")))
	}
	return lines
}
