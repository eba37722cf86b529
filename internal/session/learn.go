package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

// learning is a key or an action that waits for a knob or a switch.
type learning struct {
	zone    engine.ZoneID // whose patch learns, or 0 for the profile
	target  string
	channel int // the only one that is heard, or 0
}

// StartLearning has the next knob, wheel or pedal that moves work a key of a
// zone. The view gets a notice of how that went.
func (v *View) StartLearning(id engine.ZoneID, key string) error {
	if !FieldOf(key).Smoothed {
		return fmt.Errorf("%s cannot change while a note sounds, so only the controller profile can learn it", key)
	}
	v.waitForKnob(id, key)
	return nil
}

// StartLearningProfile is StartLearning for the controller profile, with a target as
// LearnProfile takes it. The move or the press that is learned does nothing else.
func (v *View) StartLearningProfile(target string) error {
	control, err := profileControl(target, "cc1")
	if err != nil {
		return err
	}
	v.waitForKnob(0, control.Target)
	return nil
}

// waitForKnob ends the wait of every other view, since one that was forgotten there would take the same knob.
func (v *View) waitForKnob(zone engine.ZoneID, target string) {
	for _, view := range v.session.views.all() {
		view.StopLearning()
	}
	v.learning.Store(&learning{zone, target, v.session.published.Load().Master.Channel})
	v.session.views.wake()
}

// StopLearning gives up waiting for a knob.
func (v *View) StopLearning() { v.learning.Store(nil) }

// Learning reports whether the view is still waiting for a knob.
func (v *View) Learning() bool { return v.learning.Load() != nil }

// offerToLearn reports whether the event is to be kept from the engine. It leaves the edit
// to another goroutine, so that the input's next event does not wait for it.
func (v *View) offerToLearn(event engine.Event) (taken bool) {
	l := v.learning.Load()
	if l == nil {
		withheld := v.withheld.Load()
		return v.continuesLearnedPress(event) || withheld != nil && *withheld == sourceOf(event)
	}
	source := sourceOf(event)
	if source == "" || l.channel != 0 && l.channel != midi.Channel(event.Status)+1 {
		return false
	}
	isSwitch := record.AnswersToPress(l.target) && midi.Kind(event.Status) == midi.Control
	if isSwitch && !midi.IsDown(event.Data2) {
		return event.Data2 > 0 // a pedal on its way down must not be left half way there, and one that was down must come up
	}
	if !v.learning.CompareAndSwap(l, nil) {
		return false
	}
	if isSwitch {
		v.learnedPress.Store(new(event))
	}
	if l.zone != 0 {
		go func() { v.tell(nil, v.Learn(l.zone, l.target, source)) }()
		return false
	}
	v.withheld.Store(&source)
	go v.finishLearningProfile(l.target, &source)
	return true
}

// finishLearningProfile withholds the source meanwhile, since nothing would take back what it did: a bend would stay bent.
func (v *View) finishLearningProfile(target string, source *string) {
	notices, err := v.session.learnProfile(target, *source)
	v.session.afterUpdate(func() {
		v.withheld.CompareAndSwap(source, nil)
		v.tell(notices, err)
	})
}

// tell gives the view some notices, and then an error if there is one.
func (v *View) tell(notices []string, err error) {
	for _, notice := range notices {
		v.notify(notice)
	}
	if err != nil {
		v.notify(err.Error())
	}
}

// continuesLearnedPress reports whether an event comes from a pedal that is still down from the press that was
// learned. The same value again is a new press, of a switch that sends nothing when it is let go.
func (v *View) continuesLearnedPress(event engine.Event) bool {
	press := v.learnedPress.Load()
	if press == nil || event.Status != press.Status || event.Data1 != press.Data1 {
		return false
	}
	if !midi.IsDown(event.Data2) || event.Data2 == press.Data2 {
		v.learnedPress.Store(nil)
		return false
	}
	v.learnedPress.Store(new(event))
	return true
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
		displaced, control := rivalControls(p, source, key), controlFor(p, source)
		low, high := f.KnobRange(f.Number(p))
		settings := slices.Concat(removals(displaced), []string{control + ".source=" + source}, f.targetSettings(p, control))
		if err := s.edit(d, gesture{}, settings...); err != nil {
			return err
		}
		s.publish() // before the notice, which a view may act on
		v.notify(fmt.Sprintf("%s now moves %s from %g to %g; see %s.", source, key, low, high, control))
		if len(displaced) > 0 {
			v.notify("It replaces " + strings.Join(displaced, " and ") + ".")
		}
		if slices.ContainsFunc(s.performance.Profile.File.Controls, func(c stagefile.Control) bool { return c.Source == source }) {
			v.notify("The controller profile has " + source + " too, and wins; learn another knob, or learn this one to the profile.")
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
