package web

import (
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// An optionalPart of a pair has no switch in the format: one value of one key turns it off.
type optionalPart struct{ param, off, on string }

var optionalParts = []optionalPart{{"filter.type", "off", "lowpass"}, {"pitch.depth", "0", "12"}, {"unison.count", "1", "3"}}

// describeParts has a part come back on as it was saved, if it was on then.
func describeParts(zone session.Zone, layer string) (parts []protocol.PairPart) {
	for _, part := range optionalParts {
		f, on := session.FieldOf(layerKey(layer, part.param)), part.on
		if saved := f.Text(zone.Saved); saved != "" && saved != part.off {
			on = saved
		}
		parts = append(parts, protocol.PairPart{
			Group: f.Group, On: f.Text(zone.Patch) != part.off || len(f.Sources(zone.Patch)) > 0,
			TurnOn: append(firstSettings(zone.Patch, f), f.Key+"="+on), TurnOff: []string{f.Key + "=" + part.off},
		})
	}
	return parts
}

// firstSettings give a new pitch envelope a fall, without which it would only transpose.
func firstSettings(p *patch.Patch, f session.Field) []string {
	if f.Param.Key == "pitch.depth" && !p.Has(f.Table()) {
		return []string{f.Table() + ".decay=0.15"}
	}
	return nil
}
