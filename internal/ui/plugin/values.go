package plugin

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host/daw"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

// A place is one of the DAW's parameters in one zone. The gain has the zone 0.
type place struct {
	parameter int
	zone      engine.ZoneID
}

// A reading is what the sound has at a place.
type reading struct {
	place
	value float64
	// isMoved says that MIDI or automation has put it there, which the DAW has on a track already.
	isMoved bool
}

// A mirror tells the DAW what the editor does to its parameters.
type mirror struct {
	values map[place]float64
	// gainDB is the part of the gain that the editor sets. Automation has the fader.
	gainDB float64
}

// followValues sends the sound's values, and then each change, until ctx ends.
func followValues(ctx context.Context, s *session.Session, l *link) {
	view := s.Subscribe(0)
	defer view.Close()
	var m mirror
	for {
		for _, news := range m.update(s.State(), s.Settings()) {
			l.send(news.name, news.text)
		}
		select {
		case <-view.Changed():
		case <-ctx.Done():
			return
		}
	}
}

// update returns a move for each edit. A new sound gives values, each from the first of its zones that has the key.
func (m *mirror) update(now session.State, settings session.Settings) (news []message) {
	before := m.values
	m.values = map[place]float64{}
	gain := reading{value: settings.Master.GainDB + settings.FaderDB, isMoved: before != nil && settings.Master.GainDB == m.gainDB}
	m.gainDB = settings.Master.GainDB
	told := map[int]bool{}
	for _, r := range append(readZones(now), gain) {
		m.values[r.place] = r.value
		was, isKnown := before[r.place]
		if r.isMoved || isKnown && was == r.value || told[r.parameter] {
			continue
		}
		told[r.parameter] = true
		name := value
		if isKnown {
			name = move
		}
		news = append(news, message{name, fmt.Sprint(r.parameter, " ", r.value)})
	}
	return news
}

func readZones(now session.State) (readings []reading) {
	for _, zone := range now.PlayingZones() {
		for i, p := range daw.Parameters {
			key := keyIn(zone.Patch, p.Target)
			if !hasKey(zone.Patch, key) {
				continue
			}
			isMoved := slices.ContainsFunc(now.Status.Moves, func(m engine.Move) bool { return m.Zone == zone.ID && m.Key == key })
			readings = append(readings, reading{place{i, zone.ID}, zone.Patch.Number(key), isMoved})
		}
	}
	return readings
}

// keyIn returns the key that engine.Automate moves for a target.
func keyIn(p *patch.Patch, target string) string {
	if layers := p.Layers(); len(layers) > 0 {
		if own := "layer." + layers[0] + "." + target; p.Overrides(own) || !hasKey(p, target) {
			return own
		}
	}
	return target
}

// hasKey is false for the gain and the macros, which are no patch's.
func hasKey(p *patch.Patch, key string) bool {
	_, err := engine.Lookup(p, key)
	layer, _, inFilter := strings.Cut(key, "filter.")
	return err == nil && (!inFilter || p.Has(layer+"filter"))
}
