package session

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

// learning is a key that waits for a knob.
type learning struct {
	zone    engine.ZoneID
	key     string
	channel int // the only one that is heard, or 0
}

// StartLearning has the next knob, wheel or pedal that moves work a key of a
// zone. The view gets a notice of how that went.
func (v *View) StartLearning(id engine.ZoneID, key string) error {
	if !FieldOf(key).Smoothed {
		return fmt.Errorf("%s cannot change while a note sounds, so no knob can move it", key)
	}
	v.learning.Store(&learning{id, key, v.session.published.Load().Master.Channel})
	return nil
}

// StopLearning gives up waiting for a knob.
func (v *View) StopLearning() { v.learning.Store(nil) }

// Learning reports whether the view is still waiting for a knob.
func (v *View) Learning() bool { return v.learning.Load() != nil }

// offerToLearn leaves the edit to another goroutine, so that the input's next event does not wait for it.
func (v *View) offerToLearn(event engine.Event) {
	l := v.learning.Load()
	if l == nil || l.channel != 0 && l.channel != midi.Channel(event.Status)+1 {
		return
	}
	source := sourceOf(event)
	if source == "" || !v.learning.CompareAndSwap(l, nil) {
		return
	}
	go func() {
		if err := v.Learn(l.zone, l.key, source); err != nil {
			v.notify(err.Error())
		}
	}()
}

// sourceOf names the knob that sent an event, as a control's source. It is ""
// for notes, and for the controllers that only carry MIDI's own business.
func sourceOf(event engine.Event) string {
	switch midi.Kind(event.Status) {
	case midi.Pressure:
		return "aftertouch"
	case midi.Bend:
		return "bend"
	case midi.Control:
		switch cc := event.Data1; {
		case cc == midi.CCBank, cc == midi.CCBankLow, cc == midi.CCData, cc == midi.CCDataLow:
		case cc >= midi.CCIncrement && cc <= midi.CCRPN, cc >= midi.CCSoundOff:
		default:
			return fmt.Sprint("cc", cc)
		}
	}
	return ""
}

// Learn makes a source the only control of a zone's key, and the key its only
// target. The view gets a notice of the result.
func (v *View) Learn(id engine.ZoneID, key, source string) error {
	s := v.session
	return s.command(id, func(d *draft) error {
		p, f := d.heard, FieldOf(key)
		source, err := normalSource(p, source)
		if err != nil {
			return err
		}
		var settings []string
		displaced := rivalControls(p, source, key)
		for _, control := range displaced {
			settings = append(settings, control+"=")
		}
		if f.Dormant(p) || f.ofAbsentManual(p) {
			settings = append(settings, key+"="+cmp.Or(f.Text(p), formatNumber(f.Start())))
		}
		control := controlFor(p, source)
		low, high := f.KnobRange(f.Number(p))
		settings = append(settings, control+".source="+source, control+".target="+key,
			fmt.Sprintf("%s.range=[%s, %s]", control, formatNumber(low), formatNumber(high)))
		if err := s.edit(d, "", settings...); err != nil {
			return err
		}
		s.publish() // before the notice, which a view may act on
		v.notify(fmt.Sprintf("%s now moves %s from %g to %g; see %s.", source, key, low, high, control))
		if len(displaced) > 0 {
			v.notify("It replaces " + strings.Join(displaced, " and ") + ".")
		}
		return nil
	})
}

// normalSource checks a source, and spells it as a patch does: "cc1" for "wheel".
func normalSource(p *patch.Patch, source string) (string, error) {
	const control = "control.learning"
	trial, err := p.With(control+".source="+source, control+".target=level")
	if err != nil {
		return "", err
	}
	return trial.Text(control + ".source"), nil
}

// rivalControls returns the tables of the controls that have a source or a target.
func rivalControls(p *patch.Patch, source, target string) (tables []string) {
	for _, name := range p.Controls() {
		table := "control." + name
		if p.Text(table+".source") == source || p.Text(table+".target") == target {
			tables = append(tables, table)
		}
	}
	return tables
}

// controlFor returns a table for a source's control that no other source's control has.
func controlFor(p *patch.Patch, source string) string {
	table := "control." + source
	for n := 2; p.Has(table) && p.Text(table+".source") != source; n++ {
		table = fmt.Sprint("control.", source, "_", n)
	}
	return table
}
