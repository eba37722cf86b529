package session

import (
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

// A Manual is one of an organ's keyboards. Any other sound has only the upper one.
type Manual string

// The manuals.
const (
	Upper  Manual = "upper"
	Lower  Manual = "lower"
	Pedals Manual = "pedals"
)

// ManualKeys are the keys of a patch that describe a manual. The upper one has no channel and no split.
type ManualKeys struct {
	Manual Manual
	// Digits has the registration, and Bar is the key of one drawbar, less its number.
	Digits, Bar    string
	Channel, Split string
}

// Registration returns a digit for each drawbar, at its nearest stop. The patch's own digits lag behind a drawbar that is between two stops.
func (keys ManualKeys) Registration(p *patch.Patch) string {
	digits := []byte(p.Text(keys.Digits))
	for i := range digits {
		digits[i] = '0' + byte(math.Round(p.Number(fmt.Sprint(keys.Bar, i+1))))
	}
	return string(digits)
}

// Manuals are in a console's order, from the top.
var Manuals = []ManualKeys{
	{Upper, "organ.drawbars", "organ.bar", "", ""},
	{Lower, "organ.lower", "organ.lower_bar", "organ.lower_channel", "organ.split"},
	{Pedals, "organ.pedals", "organ.pedal_bar", "organ.pedal_channel", "organ.pedal_split"},
}

// ChannelFor returns the MIDI channel on which a view's keyboard plays a manual of a sound, or 0 if none does.
// There is always one for the upper manual. The sound's zones are given with the one that matters most first.
func (st State) ChannelFor(sound []Zone, manual Manual) int {
	var ofOtherManuals []int
	for _, zone := range sound {
		for _, keys := range Manuals {
			if keys.Manual == Upper || !zone.Patch.Has(keys.Digits) {
				continue
			}
			channel := int(zone.Patch.Number(keys.Channel))
			if keys.Manual == manual && st.reaches(channel, zone, sound) {
				return channel
			}
			ofOtherManuals = append(ofOtherManuals, channel)
		}
	}
	if manual != Upper {
		return 0
	}
	for channel := 1; channel <= midi.Channels; channel++ {
		if st.reaches(channel, sound[0], sound) && !slices.Contains(ofOtherManuals, channel) {
			return channel
		}
	}
	// Every channel that has the sound is another manual's.
	for channel := 1; channel <= midi.Channels; channel++ {
		if st.reaches(channel, sound[0], sound) {
			return channel
		}
	}
	return max(st.Master.Channel, 1)
}

// reaches reports whether a channel is heard, and plays one zone of a sound.
func (st State) reaches(channel int, zone Zone, sound []Zone) bool {
	allows := func(only int) bool { return only == 0 || only == channel }
	hasSound := slices.ContainsFunc(sound, func(z Zone) bool { return z.ID == st.Status.Zones[channel-1] })
	return hasSound && allows(st.Master.Channel) && allows(zone.OnlyChannel)
}
