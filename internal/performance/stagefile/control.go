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
	if _, err := p.Read(v); err != nil || IsTarget(v.Text) {
		return v, err
	}
	_, isKey := patch.Lookup(v.Text)
	switch {
	case strings.HasPrefix(v.Text, fader.Prefix):
		return v, fmt.Errorf(`a control moves a zone's number or switch, and names the zone by its place in the setup, from 1 to %d, as in "zone.1.gain" or "zone.2.transpose"`, fader.Zones)
	case v.Text == masterPrefix+masterChannel:
		return v, errors.New("a knob that changed the channel would no longer be heard; choose another target")
	case !isKey || strings.Contains(v.Text, ".."):
		return v, unknownTarget(v.Text)
	case slices.Contains([]string{"organ.drawbars", "organ.lower", "organ.pedals"}, v.Text):
		return v, errors.New(`a control moves one drawbar, such as "organ.bar1"; for a whole row, give drawbar_map at the top`)
	}
	return v, errors.New("no knob can move that key; choose a number, a switch or a choice of the sound")
}

// targetSynonyms give the target for a word that a player may try first, where the nearest spelling would mislead.
var targetSynonyms = map[string]string{
	"next": "setlist.next", "previous": "setlist.previous", "prev": "setlist.previous", "back": "setlist.previous",
	"play": "backing.play", "start": "backing.play", "stop": "backing.play", "pause": "backing.play",
	"rewind": "backing.rewind", "loop": "backing.loop", "panic": "silence", "mute": "silence", "leslie": "rotary.speed",
	"volume": "gain", "backing.volume": "backing.gain", "master.gain": "gain", "tempo": "master.tempo",
}

func unknownTarget(typed string) error {
	var actions []string
	for _, action := range engine.Actions() {
		actions = append(actions, string(action))
	}
	lastWord := typed[strings.LastIndexByte(typed, '.')+1:]
	meant := cmp.Or(targetSynonyms[typed], targetSynonyms[lastWord], typed)
	if number, isDrawbar := strings.CutPrefix(lastWord, "drawbar"); isDrawbar {
		meant = "organ.bar" + number
	}
	return fmt.Errorf(`it must be a key of a patch, a zone, the entry or the master, such as "index.max", "zone.1.gain", "entry.tempo" or "master.transpose", or one of the actions %s%s`,
		param.Either(actions), param.DidYouMean(meant, Targets()))
}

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
	return listValue(ends, func(end float64) syntax.Value { return namedValue(p, end) })
}

func namedValue(p param.Param, number float64) syntax.Value {
	switch p.Kind {
	case param.KindChoice:
		return syntax.StringOf(p.Choices[int(p.Limit(number))])
	case param.KindSwitch:
		return switchValue(number != 0)
	}
	return syntax.NumberOf(number)
}
