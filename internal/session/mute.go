package session

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

// Listening says which layers of a zone the player wants to hear for now. It is no part of the
// patch, and ends when another sound plays. Its lists are replaced, never changed in place.
type Listening struct {
	Muted, Soloed []string
}

// Silences reports whether a layer is kept from sounding. While any is soloed, only those sound, muted or not.
func (l Listening) Silences(layer string) bool {
	if len(l.Soloed) > 0 {
		return !slices.Contains(l.Soloed, layer)
	}
	return slices.Contains(l.Muted, layer)
}

func (l Listening) hearsAll() bool { return len(l.Muted)+len(l.Soloed) == 0 }

// within leaves out the layers that a patch lacks.
func (l Listening) within(p *patch.Patch) Listening {
	isGone := func(layer string) bool { return !p.Has("layer." + layer) }
	return Listening{slices.DeleteFunc(slices.Clone(l.Muted), isGone), slices.DeleteFunc(slices.Clone(l.Soloed), isGone)}
}

// renamed adds a layer's new name wherever its old one is.
func (l Listening) renamed(layer, name string) Listening {
	return Listening{marked(l.Muted, name, slices.Contains(l.Muted, layer)), marked(l.Soloed, name, slices.Contains(l.Soloed, layer))}
}

func marked(layers []string, layer string, on bool) []string {
	layers = slices.DeleteFunc(slices.Clone(layers), func(other string) bool { return other == layer })
	if on {
		layers = append(layers, layer)
	}
	return layers
}

// MuteLayer silences a layer of a zone, or lets it sound again. That is no edit.
func (s *Session) MuteLayer(id engine.ZoneID, layer string, on bool) error {
	return s.changeListening(id, layer, func(l *Listening) { l.Muted = marked(l.Muted, layer, on) })
}

// SoloLayer adds a layer to those of its zone that sound alone, or takes it from them. That is no edit.
func (s *Session) SoloLayer(id engine.ZoneID, layer string, on bool) error {
	return s.changeListening(id, layer, func(l *Listening) { l.Soloed = marked(l.Soloed, layer, on) })
}

func (s *Session) changeListening(id engine.ZoneID, layer string, change func(*Listening)) error {
	return s.command(id, func(d *draft) error {
		if err := checkLayer(d.patch, layer); err != nil {
			return err
		}
		s.commit(s.draftsOf(s.performance.Zones)...) // the engine forgets the move of a level that changes, or loses its knob
		before := d.listening
		change(&d.listening)
		s.rearmControls(d, before)
		d.audible = audible{}
		d.revision++
		s.updateHost()
		return nil
	})
}

// rearmControls gives the layers that are about to sound again their controls, at a level too low to hear.
// The level that follows is then a change, which takes the key back from a knob that stands elsewhere.
func (s *Session) rearmControls(d *draft, before Listening) {
	var settings []string
	for _, layer := range d.patch.Layers() {
		level := FieldOf("layer." + layer + ".level")
		if before.Silences(layer) && !d.listening.Silences(layer) && len(level.movers(d.patch)) > 0 {
			settings = append(settings, level.Key+"=0.000001")
		}
	}
	if len(settings) == 0 {
		return
	}
	if faint, err := d.listening.appliedTo(d.patch).With(settings...); err == nil {
		d.audible = audible{d.patch, faint}
		s.updateHost()
	}
}

// endListening lets every layer sound again in the zones of all sounds but the one that is playing.
func (s *Session) endListening() {
	current, _ := s.performance.Zone(s.current)
	ended := false
	for i := range s.performance.Zones {
		zone := &s.performance.Zones[i]
		if d := s.drafts[zone.ID]; !d.listening.hearsAll() && soundOf(zone) != soundOf(&current) {
			before := d.listening
			d.listening = Listening{}
			s.rearmControls(d, before)
			d.audible = audible{}
			d.revision++
			ended = true
		}
	}
	if ended {
		s.updateHost()
	}
}

// audible is a patch, and the same with its silenced layers at level 0. It is kept because the host compares patches by their addresses.
type audible struct{ whole, silenced *patch.Patch }

// audiblePerformance is the performance as the host is to play it.
func (s *Session) audiblePerformance() performance.Performance {
	var changed []performance.Zone
	for i := range s.performance.Zones {
		if d := s.drafts[s.performance.Zones[i].ID]; d != nil && (!d.listening.hearsAll() || d.audible.whole == d.patch) {
			zone := s.performance.Zones[i]
			if d.audible.whole != zone.Patch {
				d.audible = audible{zone.Patch, d.listening.appliedTo(zone.Patch)}
			}
			zone.Patch = d.audible.silenced
			changed = append(changed, zone)
		}
	}
	if changed == nil {
		return s.performance
	}
	p := withZones(s.performance, changed...)
	p.Profile.File.Controls = slices.Clone(p.Profile.File.Controls)
	for i := range p.Profile.File.Controls {
		control := &p.Profile.File.Controls[i]
		if slices.ContainsFunc(changed, func(z performance.Zone) bool { return s.drafts[z.ID].silencesLevel(control.Target) }) {
			control.Target = nowhere
		}
	}
	return p
}

// nowhere is the target of a profile's knob that would raise a silenced layer. Without its control, the knob would reach the patch.
const nowhere = "layer.silenced-by-sideband.level"

// silencesLevel reports whether a key is the level of a layer that is kept from sounding.
func (d *draft) silencesLevel(key string) bool {
	return slices.ContainsFunc(d.patch.Layers(), func(layer string) bool {
		return d.listening.Silences(layer) && strings.EqualFold(key, "layer."+layer+".level")
	})
}

// appliedTo also disarms the controls that would raise a silenced layer's level again. They
// keep their positions, by which the engine's snapshot knows the controls of the whole patch.
func (l Listening) appliedTo(p *patch.Patch) *patch.Patch {
	var settings []string
	for _, layer := range p.Layers() {
		if l.Silences(layer) {
			level := FieldOf("layer." + layer + ".level")
			settings = append(settings, level.Key+"=0")
			for _, control := range level.movers(p) {
				settings = append(settings, control+".source=velocity", control+".toggle=", rangeSetting(control, 0, 0))
			}
		}
	}
	if silenced, err := p.With(settings...); err == nil {
		return silenced
	}
	return p
}
