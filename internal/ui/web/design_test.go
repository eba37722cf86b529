package web

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

func anyValue[Value any](Value) bool { return true }

func TestAParamsKneeGivesThePatchsTaper(t *testing.T) {
	r := newRouter()
	addPatchParams(r)
	for _, p := range patch.Params() {
		param := r.params[p.Key]
		if p.Kind != patch.KindNumber {
			continue
		}
		const share = 0.3
		position := share
		if width := p.Max - p.Min; param.Knee > 0 {
			position = math.Log1p(share*width/param.Knee) / math.Log1p(width/param.Knee)
		}
		if want := p.Position(p.Min + share*(p.Max-p.Min)); math.Abs(position-want) > 1e-9 || param.Step <= 0 {
			t.Errorf("%s is at %v, not %v, with %+v", p.Key, position, want, param)
		}
		if param.Rival != "" {
			both, _ := (&patch.Patch{}).With(param.Rival+"=1", p.Key+"=1")
			if both.Has(param.Rival) {
				t.Errorf("%s does not displace %s", p.Key, param.Rival)
			}
		}
	}
}

func TestEveryKeyIsReachedByTurningOnWhatThePageIsOffered(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("patch", "patchControls")
	reached := map[string]bool{"format": true} // it has only one value
	look := func() protocol.Patch {
		p := awaitTopic(page, protocol.PatchTopic, anyValue)
		for _, field := range append(p.Pair, p.Whole...) {
			reached[field.Param] = true
		}
		return p
	}
	first := look()
	if reached["reverb.mix"] || reached["filter.cutoff"] || reached["carrier.lock"] || reached["organ.click"] {
		t.Fatalf("a plain patch shows what it does not use: %v", reached)
	}
	set := func(values ...string) {
		page.mustCall("set", protocol.Settings{Owner: first.Owner, Values: values})
		look()
	}
	for _, part := range first.Parts {
		set(part.TurnOn...)
	}
	for _, field := range first.Whole {
		if strings.HasSuffix(field.Key, ".on") {
			set(field.Key + "=on")
		}
	}
	mode, _ := patch.Lookup("mode")
	for _, choice := range mode.Choices {
		if set("mode=" + choice); look().Formula == "" {
			t.Errorf("nothing explains the mode %s", choice)
		}
	}
	set("organ.click=1")
	suggested := awaitTopic(page, protocol.PatchControlsTopic, anyValue).Suggestion
	page.mustCall("setPatchControl", map[string]any{"zone": first.Owner.ID, "source": suggested.Source, "target": suggested.Target})
	control := awaitTopic(page, protocol.PatchControlsTopic, anyValue).Controls[1]
	reached["control.NAME.source"], reached["control.NAME.target"] = control.Source != "", control.Target != ""
	reached["control.NAME.range"] = len(control.Ends) == 2
	for _, field := range control.Fields {
		reached[field.Param] = true
	}
	for _, p := range patch.Params() {
		if !reached[p.Key] {
			t.Errorf("%s cannot be reached", p.Key)
		}
	}
}

func TestAKnobLearnedForEverySoundMovesTheFieldThatAskedForIt(t *testing.T) {
	s := newSite(t, nil)
	page := s.connect()
	page.mustCall("trySound", protocol.SoundChoice{ID: "electric-piano"})
	page.watch("patch", "learning")
	owner := awaitTopic(page, protocol.PatchTopic, anyValue).Owner
	for i, learned := range [][2]string{{"layer.body.index.max", "layer.body.index.max"}, {"layer.body.pan", "pan"}} {
		key, target := learned[0], learned[1]
		page.mustCall("learn", protocol.Learning{FieldAddress: protocol.FieldAddress{Owner: owner, Key: key}, InProfile: true})
		awaitTopic(page, protocol.LearningTopic, func(l protocol.Learning) bool { return l.Key == key })
		s.session.Send(engine.ControlChange(1, 20+i, 64))
		awaitTopic(page, protocol.PatchTopic, func(p protocol.Patch) bool {
			return slices.ContainsFunc(p.Pair, func(f protocol.Field) bool { return f.Key == key && len(f.Sources) == 1 })
		})
		if got := s.session.State().Profile.File.Controls[i].Target; got != target {
			t.Errorf("for %s the profile has learned %s", key, got)
		}
	}
}

func TestDesignCommandsRefuseWhatIsNotThere(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("patch", "patchControls", "sound")
	owner := awaitTopic(page, protocol.PatchTopic, anyValue).Owner
	page.mustCall("setPatchControl", map[string]any{"zone": owner.ID, "source": "wheel", "target": "rotary.speed"})
	end := protocol.Owner{Kind: protocol.OwnerRange, ID: owner.ID, Name: "cc1"}
	page.mustCall("set", protocol.Settings{Owner: end, Values: []string{"to=fast"}})
	if ends := awaitTopic(page, protocol.PatchControlsTopic, anyValue).Controls[1].Ends; ends[0].Text != "slow" || ends[1].Text != "fast" {
		t.Errorf("the ends are %+v", ends)
	}
	type args = map[string]any
	for _, wrong := range []struct {
		command string
		args    args
		words   string
	}{
		{"set", args{"owner": owner, "values": []string{"index.max=nan"}}, "index.max"},
		{"set", args{"owner": end, "values": []string{"to=NaN"}}, "between 0 and 2"},
		{"step", args{"owner": owner, "key": "nothing", "steps": 1}, "not a key"},
		{"step", args{"owner": owner, "key": "layer.gone.mode", "steps": 1}, "no layer"},
		{"reset", args{"owner": owner, "key": "layer..level"}, "not a key"},
		{"reset", args{"owner": end, "key": "middle"}, "no control"},
		{"learn", args{"owner": owner, "key": "keys"}, "no knob can move that key"},
		{"muteLayer", args{"zone": owner.ID, "layer": "gone", "on": true}, "no layer"},
		{"addLayer", args{"zone": 99999}, "no longer in use"},
		{"vary", args{"zone": owner.ID, "amount": 1e9}, "at most 1"},
		{"redo", args{}, "nothing to redo"},
	} {
		if answer := page.call(wrong.command, wrong.args); !strings.Contains(answer.Error, wrong.words) {
			t.Errorf("%s of %v is answered with %q", wrong.command, wrong.args, answer.Error)
		}
	}
}
