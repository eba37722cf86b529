package stagefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/fader"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

func readSource(_ *param.Param, v syntax.Value) (syntax.Value, error) { return param.ReadSource(v) }

func readTarget(p *param.Param, v syntax.Value) (syntax.Value, error) {
	v.Text = strings.ToLower(strings.TrimSpace(v.Text))
	if _, err := p.Read(v); err != nil || isAction(v.Text) {
		return v, err
	}
	if _, isFader := fader.Parse(v.Text); isFader {
		return v, nil
	}
	target, isKey := patch.Lookup(v.Text)
	switch {
	case strings.HasPrefix(v.Text, fader.Prefix):
		return v, fmt.Errorf(`a control moves a zone's gain or pan, and names the zone by its place in the setup, from 1 to %d, as in "zone.1.gain" or "zone.2.pan"`, fader.Zones)
	case !isKey || strings.Contains(v.Text, ".."):
		return v, unknownTarget(v.Text)
	case slices.Contains([]string{"organ.drawbars", "organ.lower", "organ.pedals"}, v.Text):
		return v, errors.New(`a control moves one drawbar, such as "organ.bar1"; for a whole row, give drawbar_map at the top`)
	case !target.Smoothed:
		return v, errors.New("that key cannot change while a note sounds; choose one that the patch reference marks as live")
	}
	return v, nil
}

// targetSynonyms give the target for a word that a player may try first, where the nearest spelling would mislead.
var targetSynonyms = map[string]string{
	"next": "setlist.next", "previous": "setlist.previous", "prev": "setlist.previous", "back": "setlist.previous",
	"play": "backing.play", "start": "backing.play", "stop": "backing.play", "pause": "backing.play",
	"rewind": "backing.rewind", "loop": "backing.loop", "panic": "silence", "mute": "silence", "leslie": "rotary.speed",
	"volume": "gain", "backing.volume": "backing.gain",
}

func unknownTarget(typed string) error {
	var actions, live []string
	for _, action := range engine.Actions() {
		actions = append(actions, string(action))
	}
	for _, p := range patch.Params() {
		if p.Smoothed {
			live = append(live, p.Key)
		}
	}
	lastWord := typed[strings.LastIndexByte(typed, '.')+1:]
	meant := cmp.Or(targetSynonyms[typed], targetSynonyms[lastWord], typed)
	if number, isDrawbar := strings.CutPrefix(lastWord, "drawbar"); isDrawbar {
		meant = "organ.bar" + number
	}
	return fmt.Errorf(`it must be a live key of a patch, such as "index.max", a zone's level or pan, such as "zone.1.gain", or one of the actions %s%s`,
		param.Either(actions), param.DidYouMean(meant, slices.Concat(actions, live)))
}

func isAction(target string) bool { return slices.Contains(engine.Actions(), engine.Action(target)) }

// checkRange checks a control's range against its target.
func (d *draft) checkRange(t *table) {
	target, hasTarget := t.values["target"]
	ends, hasRange := t.values["range"]
	if !hasTarget || !hasRange || target.faulty || ends.faulty {
		return
	}
	if _, err := rangeOf(target.Text, ends.Items); err != nil {
		d.Fail(ends.at.Line, "%s is %s; for %s, %v", d.path(t, "range"), syntax.Brief(ends.String()), syntax.Brief(target.Text), err)
	}
}

// rangeOf returns the ends of a range as numbers.
func rangeOf(target string, ends []syntax.Value) ([]float64, error) {
	p, ok := targetParam(target)
	if !ok {
		return nil, errors.New("which only answers to a press, there is no range; remove it")
	}
	return p.Positions(ends)
}

// rangeValue is the reverse of rangeOf. It spells choices and switches by name.
func rangeValue(target string, ends []float64) syntax.Value {
	p, _ := targetParam(target)
	return listValue(ends, func(end float64) syntax.Value {
		switch p.Kind {
		case param.KindChoice:
			return syntax.StringOf(p.Choices[int(p.Limit(end))])
		case param.KindSwitch:
			return switchValue(end != 0)
		}
		return syntax.NumberOf(end)
	})
}

// targetParam declares the values of a target that has any: a live key, a gain, or a zone's level or pan.
func targetParam(target string) (param.Param, bool) {
	zone, isFader := fader.Parse(target)
	if zone.Key == fader.Pan {
		return param.Param{Kind: param.KindNumber, Min: -1, Max: 1}, true
	}
	if action := engine.Action(target); isFader || action == engine.Gain || action == engine.BackingGain {
		return gainKey(target, "").Param, true
	}
	p, ok := patch.Lookup(target)
	kinds := map[patch.Kind]param.Kind{
		patch.KindNumber: param.KindNumber, patch.KindInteger: param.KindInteger,
		patch.KindSwitch: param.KindSwitch, patch.KindChoice: param.KindChoice,
	}
	return param.Param{Kind: kinds[p.Kind], Min: p.Min, Max: p.Max, Choices: p.Choices}, ok
}
