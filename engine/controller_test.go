package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

func rpn(channel, parameter, high, low int) []engine.Event {
	return []engine.Event{
		engine.ControlChange(channel, 101, 0), engine.ControlChange(channel, 100, parameter),
		engine.ControlChange(channel, 6, high), engine.ControlChange(channel, 38, low),
	}
}

func TestBendAndTheRegisteredParameters(t *testing.T) {
	up := []engine.Event{bend(0.05, 8191)}
	for name, test := range map[string]struct {
		setting   string
		events    []engine.Event
		semitones float64
	}{
		"bend up":           {"name=x", up, 2},
		"bend down":         {"name=x", []engine.Event{bend(0.05, -8192)}, -2},
		"the patch's range": {"bend_range=7", up, 7},
		"its transposition": {"transpose=-5", nil, -5},
		"range with cents":  {"bend_range=7", slices.Concat(rpn(1, 0, 12, 50), up), 12.5},
		"fine tuning":       {"name=x", rpn(1, 1, 96, 0), 0.5},
		"coarse tuning":     {"name=x", rpn(1, 2, 61, 0), -3},
		"each keeps its own": {"name=x", slices.Concat(rpn(1, 0, 3, 25), rpn(1, 1, 32, 0), rpn(1, 2, 65, 0),
			[]engine.Event{cc(0, 100, 0), cc(0, 38, 75)}, up), 3.75 - 0.5 + 1},
		"increment":       {"name=x", append(rpn(1, 2, 64, 0), cc(0, 96, 0), cc(0, 96, 0), cc(0, 97, 0)), 1},
		"a cent less":     {"name=x", slices.Concat(rpn(1, 0, 2, 0), []engine.Event{cc(0, 97, 0)}, up), 1.99},
		"an NRPN's data":  {"name=x", append(rpn(1, 2, 64, 0), cc(0, 99, 1), cc(0, 98, 8), cc(0, 6, 0)), 0},
		"the null RPN":    {"name=x", append(rpn(1, 2, 64, 0), cc(0, 101, 127), cc(0, 100, 127), cc(0, 6, 0)), 0},
		"another channel": {"name=x", rpn(2, 2, 70, 0), 0},
	} {
		k := play(t, sound(t, test.setting), 0.5, append([]engine.Event{on(0, 69)}, test.events...)...)
		inTune(t, name, k.pitch(0.1, 0.5), keyHz(69+test.semitones), 0.02)
	}
}

func TestJumpsOfAControllerDoNotCrackle(t *testing.T) {
	mapped := sound(t, "control.a.source=breath", "control.a.target=level", "control.a.range=[0,1]")
	organ := sound(t, "organ.drawbars=008000000", "organ.drawbar_map=korg", "level=3")
	for name, test := range map[string]struct {
		patch      *patch.Patch
		controller int
	}{"volume": {sound(t), 7}, "swell": {sound(t), 11}, "pan": {sound(t), 10}, "a control": {mapped, 2}, "a drawbar": {organ, 72}} {
		events := []engine.Event{cc(0, 7, 127), on(0, 40)}
		for i := range 30 {
			events = append(events, cc(0.1+0.0277*float64(i), test.controller, 127*(i%2)))
		}
		k := play(t, test.patch, 1, events...)
		under(t, name+": the click in dBFS", k.clickDB(0.05, 1), -75)
		under(t, name+": the quiet spell against the loud one", min(k.peak(0.113, 0.127), k.peak(0.14, 0.155))/k.peak(0.1, 1), 0.1)
	}
}

func TestPanKeepsItsPower(t *testing.T) {
	for value, want := range map[int][2]float64{0: {math.Sqrt2, 0}, 64: {1, 1}, 127: {0, math.Sqrt2}} {
		k := play(t, sound(t), 0.5, cc(0, 10, value), on(0, 69))
		near(t, "left", k.peak(0.4, 0.5)/full, want[0], 0.001)
		near(t, "right", measure.Peak(k.right[frameAt(0.4):])/full, want[1], 0.001)
	}
}

func TestAFloodOfControllersLosesNoNoteOffAndEndsOnItsLastValue(t *testing.T) {
	k := start(t, engine.Config{Live: true}).until(0.1, on(0, 60), on(0, 69))
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		for i := range 50000 {
			k.Send(engine.ControlChange(1, 7, i%128).At(k.Now()))
			if i == 25000 {
				k.Send(engine.NoteOff(1, 60).At(k.Now()))
			}
		}
		k.Send(engine.ControlChange(1, 7, 50).At(k.Now()))
		k.Send(engine.NoteOn(2, 100, 1).At(k.Now()))
	}()
	left, right := make([]float32, 16), make([]float32, 16)
	for !k.Status().Keys[100] {
		k.Render(left, right, nil)
	}
	<-sent
	k.until(float64(k.Status().Frame)/rate + 0.6)
	end := float64(len(k.left)) / rate
	k.wantKeys(t, end-0.3, end, nil, 60)
	near(t, "the level", k.keyDB(69, end-0.3, end), -12.04, 0.01)
}

// indexOf reads a 1:1.4 note's index, up to 1.8, from its first upper sideband.
func indexOf(s *measure.Spectrum, hz float64) (index float64) {
	for ratio := s.Amplitude(2.4*hz) / s.Amplitude(hz); math.J1(index)/math.J0(index) < ratio && index < 2; {
		index += 0.0005
	}
	return index
}

func indexControl(t *testing.T, more ...string) *patch.Patch {
	t.Helper()
	return sound(t, pair(1, 1.4, 0.25, append(more, "control.a.target=index.max", "control.a.range=[0.5,1.5]")...)...)
}

func TestAControlMapsAnySource(t *testing.T) {
	for name, test := range map[string]struct {
		settings []string
		events   []engine.Event
		index    float64
	}{
		"untouched":     {[]string{"control.a.source=21"}, []engine.Event{cc(0.1, 22, 127)}, 0.25},
		"a controller":  {[]string{"control.a.source=21"}, []engine.Event{cc(0.1, 21, 127)}, 1.5},
		"inverted":      {[]string{"control.a.source=21", "control.a.invert=true"}, []engine.Event{cc(0.1, 21, 127)}, 0.5},
		"toggled":       {[]string{"control.a.source=21", "control.a.toggle=true"}, []engine.Event{cc(0, 21, 127), cc(0.1, 21, 0)}, 1.5},
		"pressure":      {[]string{"control.a.source=aftertouch"}, []engine.Event{message(0.1, 0xD0, 127, 0)}, 1.5},
		"its key's":     {[]string{"control.a.source=aftertouch"}, []engine.Event{message(0.1, 0xA0, 69, 127)}, 1.5},
		"another key's": {[]string{"control.a.source=aftertouch"}, []engine.Event{message(0.1, 0xA0, 70, 127)}, 0.25},
		"bend":          {[]string{"control.a.source=bend", "bend_range=0"}, []engine.Event{bend(0.1, -8192)}, 0.5},
		"velocity":      {[]string{"control.a.source=velocity"}, nil, 1.5},
		"after a reset": {[]string{"control.a.source=wheel"}, []engine.Event{cc(0.05, 1, 127), cc(0.1, 121, 0)}, 0.25},
		"an inheritor":  {[]string{"control.a.source=21", "layer.x.level=1"}, []engine.Event{cc(0.1, 21, 127)}, 1.5},
		"an overrider":  {[]string{"control.a.source=21", "layer.x.index.max=1"}, []engine.Event{cc(0.1, 21, 127)}, 1},
	} {
		k := play(t, indexControl(t, test.settings...), 0.5, append(test.events, on(0, 69))...)
		near(t, name, indexOf(k.spectrum(0.2, 0.5), 440), test.index, 0.002)
	}
}

// Every key that the table calls smoothed must do something, and the same from a control as from the patch.
func TestAControlReachesEveryContinuousKey(t *testing.T) {
	pairBase := pair(1, 1.4, 2, "index.min=0.5", "lfo.pitch=10", "amp.decay=2", "index.decay=2", "index.release=1", "amp.release=1",
		"pitch.depth=1", "pitch.decay=2", "pitch.release=1", "filter.depth=1", "filter.decay=2", "filter.release=1", "unison.count=2")
	for _, param := range patch.Params() {
		if !param.Smoothed || param.Key == "organ.drawbar_manual" { // which steers controllers, and has its own test
			continue
		}
		base := sound(t, pairBase...)
		if !param.PerLayer {
			base = sound(t, "organ.drawbars=444444444", "organ.click=0", "drive.on=true", "rotary.on=true", "echo.time=0.02", "reverb.on=true",
				"organ.lower=444444444", "organ.pedals=444444444",
				"eq.mid=3", "phaser.on=true", "chorus.on=true")
		}
		if strings.HasPrefix(param.Key, "organ.percussion_") {
			base = with(t, base, "organ.percussion=third")
		}
		end := param.Min + (param.Max-param.Min)/19
		if param.Kind != patch.KindNumber {
			end = math.Mod(base.Number(param.Key)+1, param.Max+1)
		}
		wired := with(t, base, "control.a.source=21", "control.a.target="+param.Key, "control.a.range="+number(end, end))
		// The rotors go up and down, so that every one of their figures counts.
		notes := []engine.Event{cc(0, 1, 0), engine.NoteOn(1, 72, 90), cc(0.1, 1, 127), cc(0.2, 1, 0), off(0.25, 72)}
		if !param.PerLayer {
			notes = append(notes, onChannel(2, on(0.1, 60)), onChannel(3, on(0.1, 48)))
		}
		plain := play(t, wired, 0.35, notes...).left
		moved := play(t, wired, 0.35, slices.Insert(notes, 1, cc(0, 21, 127))...).left
		if slices.Equal(plain, moved) {
			t.Errorf("a control on %s changes nothing", param.Key)
		}
		if param.PerLayer && param.Key != "modulator.feedback" {
			written := play(t, with(t, base, param.Key+"="+number(end)), 0.35, notes...).left
			if !slices.Equal(written, moved) {
				t.Errorf("a control on %s differs from writing its value", param.Key)
			}
		}
	}
}

func TestAnEditReachesSoundingNotesSmoothly(t *testing.T) {
	before := sound(t, pair(1, 1.4, 0.25, "rotary.speed=stop", "rotary.on=false")...)
	k := play(t, before, 0.2, on(0, 45))
	after := with(t, before, "index.max=1.5", "mode=pm", "level=0.5")
	k.Edit(before, after)
	near(t, "the index", indexOf(k.until(0.8).spectrum(0.3, 0.8), 110), 1.5, 0.002)
	under(t, "the click in dBFS", k.clickDB(0.1, 0.3), -70)

	k.Edit(after, with(t, after, "mode=ring", "rotary.on=true"))
	if status := k.until(1).Status(); status.Rotor != "stop" || status.Patch.Text("mode") != "ring" {
		t.Errorf("the status shows rotor %q and mode %q", status.Rotor, status.Patch.Text("mode"))
	}
	under(t, "the second click in dBFS", k.clickDB(0.7, 1), -70)
	k.until(1.6, off(1.01, 45)).wantKeys(t, 1.3, 1.6, nil, 45)
}

func mpeNotes(more ...engine.Event) []engine.Event {
	return append([]engine.Event{onChannel(2, on(0, 60)), onChannel(3, on(0, 77))}, more...)
}

func TestMPEBendsEachNoteByItself(t *testing.T) {
	events := mpeNotes(onChannel(2, bend(0.1, -2048)), bend(0.6, 8191))
	for name, k := range map[string]*take{
		"by flag":    start(t, engine.Config{MPE: true}).until(1.2, events...),
		"by message": start(t, engine.Config{}).until(1.2, append(rpn(1, 6, 4, 0), events...)...),
	} {
		t.Run(name, func(t *testing.T) {
			k.wantKeys(t, 0.2, 0.6, []int{48, 77}, 60)
			k.wantKeys(t, 0.7, 1.2, []int{50, 79}, 48, 77)
		})
	}
	upper := append(rpn(16, 6, 2, 0), onChannel(15, on(0, 60)), onChannel(13, on(0, 77)), onChannel(16, bend(0, 8191)))
	start(t, engine.Config{}).until(0.5, upper...).wantKeys(t, 0.1, 0.5, []int{62, 77}, 60, 79)
}

func TestAReleasedMPENoteIgnoresItsChannelsNextNote(t *testing.T) {
	k := start(t, engine.Config{MPE: true, Patch: sound(t, "amp.release=100")})
	k.until(0.7, onChannel(2, on(0, 60)), onChannel(2, off(0.1, 60)), onChannel(2, bend(0.2, -2048)), onChannel(2, on(0.2, 77)))
	k.wantKeys(t, 0.3, 0.7, []int{60, 65}, 48, 77)
}

func TestMPEPressureAndTimbreBelongToOneNote(t *testing.T) {
	for source, event := range map[string]engine.Event{"pressure": message(0.1, 0xD1, 127, 0), "timbre": onChannel(2, cc(0.1, 74, 127))} {
		s := start(t, engine.Config{MPE: true, Patch: indexControl(t, "control.a.source="+source)}).until(0.8, mpeNotes(event)...).spectrum(0.2, 0.8)
		near(t, source+" on its note", indexOf(s, keyHz(60)), 1.5, 0.002)
		near(t, source+" on the other", indexOf(s, keyHz(77)), 0.25, 0.002)
	}
	k := start(t, engine.Config{MPE: true, Patch: sound(t, pair(1, 1.4, 0.01)...)})
	k.until(0.8, mpeNotes(message(0.1, 0xD1, 127, 0), onChannel(3, cc(0.1, 74, 127)))...)
	near(t, "unmapped pressure", k.keyDB(60, 0.2, 0.8)-k.keyDB(77, 0.2, 0.8), 6.02, 0.01)
	near(t, "unmapped timbre", indexOf(k.spectrum(0.2, 0.8), keyHz(77)), 0.02, 0.001)
}

func TestSixteenPartsKeepTheirOwnPatchAndState(t *testing.T) {
	parts := map[int]*patch.Patch{}
	var events []engine.Event
	for channel := 1; channel <= 16; channel++ {
		parts[channel] = sound(t, "level=0.25", "transpose="+number(float64(2*channel)))
		events = append(events, engine.ProgramChange(channel, 0), engine.ControlChange(channel, 7, 5*channel), engine.NoteOn(channel, 60, 127))
	}
	k := start(t, engine.Config{Parts: parts, Bank: []*patch.Patch{sound(t)}}).until(0.8, events...)
	for channel := 1; channel <= 16; channel++ {
		near(t, "a part's level", k.keyDB(60+2*channel, 0.2, 0.8), 40*math.Log10(float64(5*channel)/200), 0.01)
	}
}

func TestPartsThatAskForTheSameEffectShareIt(t *testing.T) {
	rotorOfSecondPart := func(setting string) string {
		parts := map[int]*patch.Patch{1: sound(t, "rotary.on=true"), 2: sound(t, "carrier.ratio=2", setting)}
		return start(t, engine.Config{Parts: parts}).until(0.1, cc(0, 1, 127), onChannel(2, on(0.01, 60))).Status().Rotor
	}
	if same, other := rotorOfSecondPart("rotary.on=true"), rotorOfSecondPart("rotary.width=0.5"); same != "fast" || other != "slow" {
		t.Errorf("the same cabinet is %s and another is %s", same, other)
	}
}

func TestBankSelectReachesPastProgram127(t *testing.T) {
	bank := slices.Repeat([]*patch.Patch{sound(t)}, 130)
	bank[1], bank[129] = sound(t, "transpose=1"), sound(t, "transpose=2")
	for want, events := range map[int][]engine.Event{
		70: {cc(0, 0, 5), engine.ProgramChange(1, 1)},
		71: {cc(0, 0, 0), cc(0, 32, 1), engine.ProgramChange(1, 1)},
		69: {cc(0, 0, 1), engine.ProgramChange(1, 100)},
	} {
		start(t, engine.Config{Bank: bank}).until(0.3, append(events, on(0, 69))...).wantKeys(t, 0.1, 0.3, []int{want})
	}
}

func TestMasterSettings(t *testing.T) {
	note := engine.NoteOn(1, 69, 64)
	level := func(config engine.Config, key int) float64 {
		return start(t, config).until(0.3, note).keyDB(key, 0.1, 0.3) - 40*math.Log10(64.0/127)
	}
	near(t, "gain", level(engine.Config{GainDB: -7}, 69), -7, 0.01)
	near(t, "transpose", level(engine.Config{Transpose: -7}, 62), 0, 0.01)
	near(t, "the soft curve", level(engine.Config{VelocityCurve: "soft"}, 69), 4.7, 0.1)
	near(t, "the hard curve", level(engine.Config{VelocityCurve: "hard"}, 69), -7.2, 0.2)
	near(t, "the fixed curve", level(engine.Config{VelocityCurve: "fixed"}, 69), 7.75, 0.01)
	near(t, "its own channel", level(engine.Config{Channel: 1}, 69), 0, 0.01)
	under(t, "another channel", level(engine.Config{Channel: 2}, 69), -200)

	tuning := make([]float64, 128)
	tuning[69] = keyHz(50)
	start(t, engine.Config{Tuning: tuning}).until(0.4, on(0, 69), on(0, 60)).wantKeys(t, 0.1, 0.4, []int{50}, 69, 60)
}

func TestChangingZonesLeavesNothingBehind(t *testing.T) {
	zones := append(rpn(1, 6, 15, 0), rpn(16, 6, 0, 0)...)
	play(t, sound(t), 0.4, append(zones, onChannel(16, bend(0, -2048)), onChannel(16, on(0, 69)))...).wantKeys(t, 0.1, 0.4, []int{57}, 69)

	k := play(t, sound(t), 0.1, onChannel(2, cc(0, sustainPedal, 127)), onChannel(2, on(0, 69)), onChannel(2, off(0.05, 69)))
	k.until(0.7, rpn(1, 6, 15, 0)...).wantKeys(t, 0.4, 0.7, nil, 69)

	k = start(t, engine.Config{MPE: true}).until(0.6, mpeNotes(message(0.1, 0xD1, 127, 0), cc(0.2, 121, 0))...)
	near(t, "pressure after a reset", k.keyDB(60, 0.3, 0.6), 0, 0.01)
}

func TestSentEventsActOnTheirOwnFrames(t *testing.T) {
	events, sent := []engine.Event{on(0, 69)}, start(t, engine.Config{})
	for i := range 20 {
		events = append(events, cc(0.01+0.001*float64(i), 7+4*(i%2), 120-i))
	}
	for _, event := range events {
		sent.Send(event)
	}
	if !slices.Equal(sent.until(0.1).left, play(t, sound(t), 0.1, events...).left) {
		t.Error("sending events gives other samples than handing them to Render")
	}
}
