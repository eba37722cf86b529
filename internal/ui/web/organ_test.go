package web

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

func TestEveryKeyOfTheOrganAndItsCabinetIsShownOnce(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("organ")
	page.mustCall("trySound", protocol.SoundChoice{ID: "organ-console"})
	organ := awaitTopic(page, protocol.OrganTopic, func(o protocol.Organ) bool { return len(o.Manuals) == 3 })
	shown := map[string]int{}
	for _, field := range organ.Fields {
		shown[field.Key]++
	}
	for _, manual := range organ.Manuals {
		shown[manual.Digits.Key]++
		for i, bar := range manual.Drawbars {
			shown[bar.Field.Key]++
			if bar.Field.Text != manual.Digits.Text[i:i+1] {
				t.Errorf("%s is %s in %s", bar.Field.Key, bar.Field.Text, manual.Digits.Text)
			}
		}
	}
	for _, p := range patch.Params() {
		if table, _, _ := strings.Cut(p.Key, "."); (table == "organ" || table == "rotary") && shown[p.Key] != 1 {
			t.Errorf("%s is shown %d times", p.Key, shown[p.Key])
		}
	}
}

func TestASetupShowsItsOrganAndThatOrgansRotors(t *testing.T) {
	s := newSite(t, nil)
	page := s.connect()
	page.watch("organ", "rotors", "factoryOrgans")
	if bell := awaitTopic(page, protocol.OrganTopic, func(protocol.Organ) bool { return true }); len(bell.Zones)+len(bell.Manuals) > 0 {
		t.Errorf("the bell is shown as %+v", bell)
	}
	offers := awaitTopic(page, protocol.FactoryOrgansTopic, func([]protocol.OrganOffer) bool { return true })
	if !slices.ContainsFunc(offers, func(o protocol.OrganOffer) bool { return o.ID == "organ-jazz" && o.Digits == "888000000" }) {
		t.Errorf("the offers are %+v", offers)
	}

	answer := s.request("POST /upload/importSound?secret=SECRET&file=three.toml", strings.NewReader(`
		[zone.bass]
		patch = "electric-bass"
		[zone.whirl]
		patch = "bell"
		set = ["rotary.horn_slow=30"]
		[zone.solo]
		patch = "organ"
		set = ["rotary.horn_slow=55", "rotary.drum_slow=44", "rotary.sustain=brake"]`))
	if strings.Contains(answer.body, "error") || answer.status != 200 {
		t.Fatal(answer)
	}
	organ := awaitTopic(page, protocol.OrganTopic, func(o protocol.Organ) bool { return len(o.Zones) == 2 })
	if organ.Zones[1].Name != "solo" || organ.Owner.ID != organ.Zones[1].ID || len(organ.Manuals) != 1 || len(organ.Absent) != 2 {
		t.Errorf("the setup is shown as %+v", organ)
	}
	awaitTopic(page, protocol.RotorsTopic, func(r protocol.Rotors) bool { return r == protocol.Rotors{Speed: "slow", HornRPM: 55, DrumRPM: 44} })
	s.session.Send(engine.ControlChange(1, 64, 127))
	awaitTopic(page, protocol.RotorsTopic, func(r protocol.Rotors) bool { return r.Speed == "stop" })

	page.mustCall("show", protocol.Shown{Zone: organ.Zones[0].ID})
	awaitTopic(page, protocol.OrganTopic, func(o protocol.Organ) bool { return o.Owner.ID == organ.Zones[0].ID && len(o.Manuals) == 0 })
	awaitTopic(page, protocol.RotorsTopic, func(r protocol.Rotors) bool { return r.HornRPM == 30 })
}

func TestTheRegistrationFollowsADrawbarBetweenTwoStops(t *testing.T) {
	s := newSite(t, nil)
	page := s.connect()
	page.watch("organ")
	page.mustCall("trySound", protocol.SoundChoice{ID: "organ"})
	if err := s.session.Set(s.session.State().Current, "organ.bar4=2.7"); err != nil {
		t.Fatal(err)
	}
	awaitTopic(page, protocol.OrganTopic, func(o protocol.Organ) bool { return len(o.Manuals) > 0 && o.Manuals[0].Digits.Text == "888300000" })
}
