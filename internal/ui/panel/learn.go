package panel

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

const (
	statusControl  = 0xB0
	statusPressure = 0xD0
	statusBend     = 0xE0

	ccBank, ccBankFine    = 0, 32
	ccData, ccDataFine    = 6, 38
	ccIncrement, ccLastPN = 96, 101
)

// sourceOf names the knob that sent an event, as a control's source. It is ""
// for notes, and for the controllers that only carry MIDI's own business.
func sourceOf(event engine.Event) string {
	switch event.Status & 0xF0 {
	case statusPressure:
		return "aftertouch"
	case statusBend:
		return "bend"
	case statusControl:
		switch cc := event.Data1; {
		case cc == ccBank, cc == ccBankFine, cc == ccData, cc == ccDataFine:
		case cc >= ccIncrement && cc <= ccLastPN, cc >= ccAllSoundOff:
		default:
			return fmt.Sprint("cc", cc)
		}
	}
	return ""
}

func (m *model) startLearning(f field) {
	if !f.Smoothed {
		m.say("%s cannot change while a note sounds, so no knob can move it.", f.key)
		return
	}
	typeSource := func() tea.Cmd {
		m.ask("Controller for "+f.key, "wheel", func(source string) (tea.Cmd, error) { return nil, m.learn(f, source) })
		return nil
	}
	m.open(&dialog{
		question: "Move the knob, wheel or pedal that should work " + f.key + ".",
		choices:  []choice{{"enter", "type its name or number", typeSource}},
		learn: func(source string) {
			if err := m.learn(f, source); err != nil {
				m.say("%v", err)
			}
		},
	})
}

func (m *model) takeMove(event engine.Event) {
	channel := int(event.Status&0x0F) + 1
	if d := m.dialog; d != nil && d.learn != nil && (m.Channel == 0 || m.Channel == channel) {
		m.open(nil)
		d.learn(sourceOf(event))
	}
}

// learn makes a source the only control of a field, and the field its only target.
func (m *model) learn(f field, source string) error {
	const name = "control.learning" // only to find the source's normal form
	p := m.draft.patch
	trial, err := p.With(name+".source="+source, name+".target=level")
	if err != nil {
		return err
	}
	source = trial.Text(name + ".source")
	var settings, displaced []string
	for _, other := range p.Controls() {
		if other = "control." + other; p.Text(other+".source") == source || p.Text(other+".target") == f.key {
			settings, displaced = append(settings, other+"="), append(displaced, other)
		}
	}
	if f.dormant(p) {
		settings = append(settings, f.key+"="+f.text(p))
	}
	control := "control." + source
	for n := 2; p.Has(control) && p.Text(control+".source") != source; n++ {
		control = fmt.Sprint("control.", source, "_", n)
	}
	low, high := f.knobRange(p)
	settings = append(settings, control+".source="+source, control+".target="+f.key,
		fmt.Sprintf("%s.range=[%s, %s]", control, formatNumber(low), formatNumber(high)))
	if err := m.edit("", settings...); err != nil {
		return err
	}
	m.say("%s now moves %s from %g to %g; see %s.", source, f.key, low, high, control)
	if len(displaced) > 0 {
		m.report("It replaces " + strings.Join(displaced, " and ") + ".")
	}
	return nil
}

// knobRange is the whole of a small range, and the playable part of a wide one.
func (f field) knobRange(p *patch.Patch) (low, high float64) {
	const widestWholeRange = 8
	if f.Max-f.Min <= widestWholeRange {
		return f.Min, f.Max
	}
	least := cmp.Or(map[string]float64{"s": 2, "cents": 100}[f.Unit], 10)
	if f.Key == "level" {
		least = 1
	}
	reach := max(2*math.Abs(f.number(p)), least, 2*f.Min)
	return max(f.Min, -reach), min(f.Max, reach)
}
