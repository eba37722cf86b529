package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

func (m *model) titleView(width int) string {
	var badges []string
	if m.isEdited(m.zone) {
		badges = append(badges, notice.Render("* edited"))
	}
	if p := m.organShown(); p != nil {
		badges = append(badges, accent.Render(registration(p)))
	}
	if speed := m.rotorSpeed(); speed != "" {
		badges = append(badges, "rotor "+strong.Render(speed))
	}
	if status := m.state.Status; usesBeats(m.zone.Patch) {
		bpm := strong.Render(fmt.Sprint(math.Round(10*status.Tempo) / 10))
		badges = append(badges, cmp.Or(status.TempoFrom, "tempo")+" "+bpm+" BPM")
	}
	if m.state.Recording.On {
		badges = append(badges, alarm.Render("● REC "+clockTime(m.state.Recording.Seconds)))
	}
	title := m.heading()
	if width >= scopeColumns {
		title = marked.Render(" Sideband ") + "  " + title
	}
	return spread(title, strings.Join(badges, "   "), width)
}

// heading names what the screen is about: the set list, the profile, or the patch after its setup and zone.
func (m *model) heading() string {
	name := m.zone.Patch.Name()
	switch {
	case m.screen == stageScreen && m.hasSetList(), m.screen == entriesScreen:
		return bold.Render(clean(m.state.SetList.Name))
	case m.screen == profileScreen:
		return bold.Render(clean(cmp.Or(m.state.Profile.File.Name, "Controller")))
	case m.zone.Setup != 0:
		return bold.Render(clean(m.state.SoundName(m.zone))) + " › " + strong.Render(clean(m.zone.Name)) + ": " + clean(name)
	}
	return bold.Render(clean(name))
}

// organShown is the patch shown if it is an organ, or else the first of its setup's. It is nil if there is none.
func (m *model) organShown() *patch.Patch {
	for _, zone := range append([]session.Zone{m.zone}, m.state.ZonesOf(m.zone.Setup)...) {
		if zone.Patch.Has("organ") {
			return zone.Patch
		}
	}
	return nil
}

// rotorSpeed is "" unless the sound last played has a rotary speaker. In a split, the last note may have gone to another zone.
func (m *model) rotorSpeed() string {
	if speed := m.state.Status.Rotor; speed != "" {
		return speed
	}
	current, _ := m.state.Zone(m.state.Current)
	for _, zone := range m.state.ZonesOf(current.Setup) {
		if p := zone.Patch; p.Has("rotary") && p.Number("rotary.on") == 1 {
			return p.Text("rotary.speed")
		}
	}
	return ""
}

// registration spells the drawbars that the player's hand is on: the upper manual's, unless they are turned to another.
func registration(p *patch.Patch) string {
	var label, digits string
	manual := p.Text("organ.drawbar_manual")
	if p.Has("organ." + manual) {
		label = manual + " "
	} else {
		manual = "upper"
	}
	for _, key := range drawbarKeys(manual) {
		digits += fmt.Sprint(math.Round(p.Number(key)))
	}
	return label + digits[:2] + " " + digits[2:6] + " " + digits[6:]
}

// usesBeats reports whether a patch follows the tempo.
func usesBeats(p *patch.Patch) bool {
	inLayer := func(name string) bool { return p.Has("layer." + name + ".lfo.beats") }
	return p.Has("echo.beats") || p.Has("lfo.beats") || slices.ContainsFunc(p.Layers(), inLayer)
}

func (m *model) describePatch() string {
	return cmp.Or(m.zone.Patch.Text("description"), m.zone.Origin.Path)
}

func (m *model) describeSound() string {
	if setup, inSetup := m.state.SetupOf(m.zone); inSetup {
		return cmp.Or(setup.File.Description, setup.Origin.Path)
	}
	return m.describePatch()
}
