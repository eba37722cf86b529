package patch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

const (
	organTable   = "organ"
	drawbarCount = 9
	fullDrawbar  = 8
)

// A manual is a keyboard's nine drawbars, which can be written as digits or one by one.
type manual struct {
	digits, bar string // the key of the digits, and that of a bar without its number
	name        string
}

var (
	upperManual = manual{"organ.drawbars", "organ.bar", ""}
	lowerManual = manual{"organ.lower", "organ.lower_bar", "lower "}
	pedalboard  = manual{"organ.pedals", "organ.pedal_bar", "pedal "}
	manuals     = []manual{upperManual, lowerManual, pedalboard}
)

var footages = [drawbarCount]string{"16", "5⅓", "8", "4", "2⅔", "2", "1⅗", "1⅓", "1"}

func organParams() []Param {
	return slices.Concat(
		[]Param{words(801, "drawbars", "888000000", "Nine digits from 0 to 8, 3 dB a step; spaces are allowed").readBy(readDrawbars)},
		upperManual.params(802),
		[]Param{
			choice(817, "percussion", "off", "Harmonic that strikes on a key pressed when none is held", "off", "second", "third").smoothed(),
			choice(818, "percussion_decay", "fast", "Percussion falls 60 dB in 1 s or in 4 s", "fast", "slow").smoothed(),
			toggle(819, "percussion_soft", "false", "Percussion is 6 dB quieter").smoothed(),
			toggle(825, "percussion_drop", "false", "Percussion that is not soft turns the upper drawbars down by 4.4 dB").smoothed(),
			number(820, "click", param.Amount, 0, 1, "0.3", "Loudness of the key click").smoothed(),
			number(826, "release_click", param.Amount, 0, 1, "0", "Loudness of the click at key-up").smoothed(),
			number(827, "leakage", param.Amount, 0, 1, "0", "How much of other wheels is heard with each drawbar").smoothed(),
			number(828, "taper", param.Amount, 0, 1, "0", "How much each drawbar's level changes along the manual").smoothed(),
			number(821, "sag", param.Amount, 0, 1, "1", "How much the level sinks as more keys are held"),
		},
		declaredByEffects(organTable), // the scanner
		[]Param{
			choice(823, "drawbar_map", "none", "Whose MIDI controllers move the drawbars", "none", "setbfree", "korg", "nord", "crumar", "hammond"),
			toggle(824, "drawbar_invert", "false", "Reverse the direction of those controllers"),
			choice(829, "drawbar_manual", "upper", "Manual that the upper one's controllers move, for one set of drawbars", "upper", "lower", "pedals").smoothed(),
			words(811, "lower", "", "Drawbars of a lower manual; without it there is none").readBy(readDrawbars),
			words(812, "pedals", "", "Drawbars of a pedalboard; without it there is none").readBy(readDrawbars),
			integer(813, "lower_channel", 1, 16, "2", "MIDI channel of the lower manual"),
			integer(814, "pedal_channel", 1, 16, "3", "MIDI channel of the pedals"),
			integer(815, "split", 0, midi.MaxData, "0", "Keys below this one play the lower manual; 0 is no split").readBy(readKey),
			integer(816, "pedal_split", 0, midi.MaxData, "0", "Keys below this one play the pedals; 0 is no split").readBy(readKey),
		},
		lowerManual.params(831),
		pedalboard.params(841),
	)
}

// plainFractions spells a drawbar's length in characters that any terminal has.
var plainFractions = strings.NewReplacer("⅓", " 1/3", "⅔", " 2/3", "⅗", " 3/5")

// params declares the single bars, with IDs that count up from the first.
func (m manual) params(firstID uint32) (bars []Param) {
	_, digits := split(m.digits)
	for bar, feet := range footages {
		_, key := split(m.key(bar))
		help := fmt.Sprintf("The %s%s' drawbar; without it, digit %d of %s", m.name, feet, bar+1, digits)
		label := m.name + "drawbar " + plainFractions.Replace(feet) + "'"
		bars = append(bars, number(firstID+uint32(bar), key, param.Count, 0, fullDrawbar, "", help).smoothed().labelled(label))
	}
	return bars
}

// key returns that of a bar, counted from 0.
func (m manual) key(bar int) string { return fmt.Sprint(m.bar, bar+1) }

// drawbarOf takes apart one of the format's keys, such as organ.bar1 or organ.lower_bar9.
func drawbarOf(key string) (m manual, bar int, ok bool) {
	for _, m := range manuals {
		if digit, ok := strings.CutPrefix(key, m.bar); ok {
			return m, int(digit[0] - '1'), true
		}
	}
	return manual{}, 0, false
}

func readDrawbars(_ *param.Param, v syntax.Value) (syntax.Value, error) {
	digits := strings.ReplaceAll(v.Text, " ", "")
	if len(digits) != drawbarCount || strings.Trim(digits, "012345678") != "" {
		return v, errors.New(`it must be nine digits from 0 to 8 in quotes, such as "888000000"`)
	}
	return syntax.StringOf(digits), nil
}

// drawbars returns a manual's digits, or "" if there is no such manual.
func (s *section) drawbars(m manual) string { return s.effective(ids[m.digits]).toml.Text }

// digitOf returns the default of one bar, which is its digit.
func (s *section) digitOf(m manual, bar int) *value {
	digits := s.drawbars(m)
	if len(digits) != drawbarCount {
		return &unset
	}
	return &drawbarDigits[digits[bar]-'0']
}

// drawbarDigits lets digitOf return a value without allocating.
var drawbarDigits = func() (all [fullDrawbar + 1]value) {
	for i := range all {
		all[i] = numberValue(float64(i))
	}
	return all
}()

// reconcileDrawbars keeps the nine digits and the single bars from contradicting
// each other, after key was set. A bar brings its manual into being.
func (s *section) reconcileDrawbars(key string) {
	for _, m := range manuals {
		for bar := 0; key == m.digits && bar < drawbarCount; bar++ {
			s.drop(m.key(bar))
		}
	}
	m, bar, ok := drawbarOf(key)
	if !ok {
		return
	}
	if s.drawbars(m) == "" {
		s.put(m.digits, textValue(strings.Repeat("0", drawbarCount)))
	}
	if position := s.given(key).number; isWhole(position) {
		digits := []byte(s.drawbars(m))
		digits[bar] = '0' + byte(position)
		s.put(m.digits, textValue(string(digits)))
		s.drop(key)
	}
}

// checkOrgan refuses layers beside an organ, which supplies its own, and the bars of a manual that it lacks.
func (d *draft) checkOrgan(layers []*section) {
	top := d.top()
	if len(layers) > 0 && top.hasTable(organTable) {
		d.Fail(max(layers[0].line, top.tables[organTable]), "a patch with [organ] cannot have layers; remove [organ] or [%s]", layers[0].at)
	}
	for id, v := range top.values {
		if v == nil {
			continue
		}
		if err := top.checkHasManual(params[id].Key); err != nil {
			d.Fail(v.line, "%s is given, but %v", params[id].Key, err)
		}
	}
}

// checkHasManual passes any key but a bar of a manual that the organ lacks.
func (s *section) checkHasManual(key string) error {
	if m, _, ok := drawbarOf(key); ok && m != upperManual && s.given(m.digits) == nil {
		return fmt.Errorf(`the organ has no such manual; add %s = "008000000"`, m.digits)
	}
	return nil
}
