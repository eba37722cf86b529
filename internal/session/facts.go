package session

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// A Fact is a line of a sound's summary.
type Fact struct{ Label, Value string }

// Facts say what a zone's sound is made of, and which program chooses it.
func (st State) Facts(zone Zone) (facts []Fact) {
	for _, z := range st.ZonesOf(zone.Setup) {
		keys := "All keys"
		if z.Keys != [2]int{0, midi.Keys - 1} {
			keys = text.KeyName(z.Keys[0]) + " to " + text.KeyName(z.Keys[1])
		}
		facts = append(facts, Fact{keys, z.Patch.Name()})
	}
	if zone.Setup == 0 {
		facts = []Fact{
			{"Made of", makeOf(zone.Patch)},
			{"Effects", cmp.Or(effectsOf(zone.Patch), "None")},
			{"Controls", cmp.Or(sourcesOfControls(zone.Patch), "None")},
		}
	}
	if len(zone.Programs) > 0 {
		number := zone.Programs[0]
		facts = append(facts, Fact{"MIDI", fmt.Sprintf("Bank %d, program %d", number/library.ProgramsInBank, number%library.ProgramsInBank)})
	}
	return facts
}

func makeOf(p *patch.Patch) string {
	switch layers := len(p.Layers()); {
	case p.Has("organ"):
		return "Tonewheels, at " + Manuals[0].Registration(p)
	case layers > 1:
		return fmt.Sprint(layers, " layers")
	}
	return "One carrier and its modulator"
}

func effectsOf(p *patch.Patch) string {
	var names []string
	for _, table := range effect.Tables() {
		_, isSwitched := patch.Lookup(table.Name + ".on")
		if p.Has(table.Name) && (!isSwitched || p.Number(table.Name+".on") != 0) {
			names = append(names, strings.ToLower(table.Title))
		}
	}
	return strings.Join(names, ", ")
}

func sourcesOfControls(p *patch.Patch) string {
	var sources []string
	for _, control := range p.Controls() {
		source := p.Text("control." + control + ".source")
		if source == "cc1" {
			source = "mod wheel"
		} else if number, isController := strings.CutPrefix(source, "cc"); isController {
			source = "CC " + number
		}
		if !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return strings.Join(sources, ", ")
}
