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

func organParams() []Param {
	return slices.Concat(
		[]Param{
			words(801, "drawbars", "888000000", "Nine digits from 0 to 8, 3 dB a step; spaces are allowed").readBy(readDrawbars),
			drawbar(802, 1, "16"),
			drawbar(803, 2, "5⅓"),
			drawbar(804, 3, "8"),
			drawbar(805, 4, "4"),
			drawbar(806, 5, "2⅔"),
			drawbar(807, 6, "2"),
			drawbar(808, 7, "1⅗"),
			drawbar(809, 8, "1⅓"),
			drawbar(810, 9, "1"),
			words(811, "lower", "", "Drawbars of a lower manual; without it there is none").readBy(readDrawbars),
			words(812, "pedals", "", "Drawbars of a pedalboard; without it there is none").readBy(readDrawbars),
			integer(813, "lower_channel", 1, 16, "2", "MIDI channel of the lower manual"),
			integer(814, "pedal_channel", 1, 16, "3", "MIDI channel of the pedals"),
			integer(815, "split", 0, midi.MaxData, "0", "Keys below this one play the lower manual; 0 is no split").readBy(readKey),
			integer(816, "pedal_split", 0, midi.MaxData, "0", "Keys below this one play the pedals; 0 is no split").readBy(readKey),
			choice(817, "percussion", "off", "Harmonic that strikes on a key pressed when none is held", "off", "second", "third"),
			choice(818, "percussion_decay", "fast", "Percussion falls 60 dB in 1 s or in 4 s", "fast", "slow"),
			toggle(819, "percussion_soft", "false", "Percussion is 6 dB quieter"),
			number(820, "click", param.Amount, 0, 1, "0.3", "Loudness of the key click"),
			number(821, "sag", param.Amount, 0, 1, "1", "How much the level sinks as more keys are held"),
		},
		declaredByEffects(organTable), // the scanner
		[]Param{
			choice(823, "drawbar_map", "none", "Whose MIDI controllers move the drawbars", "none", "setbfree", "korg", "nord", "crumar", "hammond"),
			toggle(824, "drawbar_invert", "false", "Reverse the direction of those controllers"),
		},
	)
}

// plainFractions spells a drawbar's length in characters that any terminal has.
var plainFractions = strings.NewReplacer("⅓", " 1/3", "⅔", " 2/3", "⅗", " 3/5")

// drawbar declares the drawbar at a place counted from 1.
func drawbar(id uint32, place int, feet string) Param {
	help := fmt.Sprintf("The %s' drawbar; without it, digit %d of drawbars", feet, place)
	label := "drawbar " + plainFractions.Replace(feet) + "'"
	return number(id, fmt.Sprint("bar", place), param.Count, 0, fullDrawbar, "", help).smoothed().labelled(label)
}

// drawbarOf returns 0 to 8 for the keys organ.bar1 to organ.bar9.
func drawbarOf(key string) (bar int, ok bool) {
	digit, ok := strings.CutPrefix(key, "organ.bar")
	if !ok {
		return 0, false
	}
	return int(digit[0] - '1'), true
}

func readDrawbars(_ *Param, v syntax.Value) (value, error) {
	digits := strings.ReplaceAll(v.Text, " ", "")
	if len(digits) != drawbarCount || strings.Trim(digits, "012345678") != "" {
		return value{}, errors.New(`it must be nine digits from 0 to 8 in quotes, such as "888000000"`)
	}
	return textValue(digits), nil
}

func (s *section) drawbars() string { return s.effective(ids["organ.drawbars"]).toml.Text }

// digitOf returns the default of one bar, which is its digit of organ.drawbars.
func (s *section) digitOf(bar int) *value { return &drawbarDigits[s.drawbars()[bar]-'0'] }

// drawbarDigits lets digitOf return a value without allocating.
var drawbarDigits = func() (all [fullDrawbar + 1]value) {
	for i := range all {
		all[i] = numberValue(float64(i))
	}
	return all
}()

// reconcileDrawbars keeps the nine digits and the single bars from
// contradicting each other, after key was set.
func (s *section) reconcileDrawbars(key string) {
	if key == "organ.drawbars" {
		for bar := range drawbarCount {
			s.drop(fmt.Sprint("organ.bar", bar+1))
		}
	}
	if bar, ok := drawbarOf(key); ok && isWhole(s.given(key).number) {
		digits := []byte(s.drawbars())
		digits[bar] = '0' + byte(s.given(key).number)
		s.put("organ.drawbars", textValue(string(digits)))
		s.drop(key)
	}
}

// checkOrgan refuses layers beside an organ, which supplies its own.
func (d *draft) checkOrgan(layers []*section) {
	top := d.top()
	if len(layers) > 0 && top.hasTable(organTable) {
		d.fail(max(layers[0].line, top.tables[organTable]), "a patch with [organ] cannot have layers; remove [organ] or [%s]", layers[0].at)
	}
}
