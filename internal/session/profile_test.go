package session

import (
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const pedals = `# The pedals under the piano.
[control.next]
source = 82 # the right one
target = "setlist.next"

[control.bright]
source = 74
target = "index.max"
`

func newPedals(t *testing.T) *rig {
	newHome(t)
	write(t, "pedals.toml", pedals)
	write(t, "night.toml", "[entry.a]\nsound = 'bell'\n[entry.b]\nsound = 'flute'\n[entry.c]\nsound = 'organ'")
	return startRig(t, performance.Request{SetList: "night.toml", Controller: "pedals.toml"})
}

func (r *rig) expectEntry(want int) {
	r.t.Helper()
	if got := r.State().Status.Entry; got != want {
		r.t.Fatalf("the set list stands at %d, not %d", got, want)
	}
}

func TestThePressThatIsLearnedDoesNothingAndTheNextOneActs(t *testing.T) {
	r := newPedals(t)
	r.play(engine.ChooseEntry(1))
	must(t, r.view.StartLearningProfile("setlist.previous"))
	r.play(knob(82, 30), knob(82, 70)) // a pedal that passes through every value, and had another action
	r.awaitNotice("Saved pedals.toml.")
	r.expectNotices(1, "cc82 is now the switch for setlist.previous", "It replaces control.next.")
	r.play(knob(82, 127), knob(82, 90), knob(82, 0))
	r.expectEntry(1)
	r.play(knob(82, 127))
	r.expectEntry(0)
}

func TestLearningSavesTheProfileWithItsComments(t *testing.T) {
	r := newPedals(t)
	r.do(r.view.LearnProfile("index.max", "wheel"))
	r.do(r.SetPickup(true))
	saved, err := performance.ReadProfile("pedals.toml")
	must(t, err)
	if c := saved.File.Controls; !saved.File.Equal(r.State().Profile.File) || len(c) != 2 || c[1].Source != "cc1" || c[1].Range[1] != 20 || !c[1].Pickup {
		t.Errorf("the profile is %+v", saved.File)
	}
	r.do(r.ForgetInProfile("index.max"))
	if text := read(t, "pedals.toml"); !strings.Contains(text, "# The pedals") || !strings.Contains(text, "82 # the right one") || strings.Contains(text, "index") {
		t.Errorf("the file is:\n%s", text)
	}
	r.lookAtFiles()
	r.expectNotices(0, "Reloaded")
	expectError(t, r.view.StartLearningProfile("setlist.nxt"), "did you mean setlist.next")
	expectError(t, r.view.StartLearningProfile("name"), "no knob can move that key")
	expectError(t, r.view.LearnProfile("gain", "cc200"), "source")
}

func TestLearningWithABuiltInProfileMakesAFileOfItsOwn(t *testing.T) {
	newHome(t)
	taken, err := library.ControllerPath("my-korg")
	must(t, err)
	write(t, taken, pedals)
	r := startRig(t, performance.Request{Patch: "organ", Controller: "korg"})
	r.do(r.view.LearnProfile("level", "20"))
	r.do(r.view.LearnProfile("gain", "21"))
	r.expectNotices(1, "--controller my-korg-2 brings it back")
	r.play(knob(20, 0), drawbar(1, 4, 6))
	r.expect(true, "level=0", "organ.drawbars=888600000")
	saved, err := performance.ReadProfile("my-korg-2")
	must(t, err)
	if saved.File.DrawbarMap != "korg" || len(saved.File.Controls) != 2 || read(t, taken) != pedals {
		t.Errorf("the profile is %+v", saved.File)
	}
}

func TestAProfileReloadsAndOneWithMistakesIsNeitherPlayedNorOverwritten(t *testing.T) {
	r := newPedals(t)
	write(t, "pedals.toml", strings.Replace(pedals, "82", "83", 1))
	r.awaitNotice("Reloaded pedals.toml.")
	write(t, "pedals.toml", pedals+"rang = 1")
	r.awaitNotice("Not reloaded")
	r.do(r.view.LearnProfile("setlist.previous", "84"))
	r.expectNotices(1, "lasts until you quit")
	r.play(knob(83, 127))
	r.expectEntry(1)
	r.play(knob(84, 127))
	r.expectEntry(0)
	if read(t, "pedals.toml") != pedals+"rang = 1" {
		t.Error("the file was overwritten")
	}
}

func TestLearningToThePatchSaysWhenTheProfileWins(t *testing.T) {
	r := newPedals(t)
	r.do(r.view.Learn(r.id(), "level", "75"))
	r.expectNotices(0, "wins")
	r.do(r.view.Learn(r.id(), "level", "74"))
	r.expectNotices(1, "The controller profile has cc74 too, and wins")
}

func TestAControlHearsOnlyItsPortAndEveryView(t *testing.T) {
	newHome(t)
	write(t, "ports.toml", `control.a = {source = 20, target = "level", input = "lower"}
control.b = {source = 21, target = "pan", input = "UPPER"}`)
	write(t, "upper.raw", string([]byte{midi.Control, 20, 0, 21, 127}))
	r := startRig(t, performance.Request{Patch: "bell", Settings: []string{"level=0.5"}, Controller: "ports.toml"}, "./upper.raw")
	r.await("the upper keyboard's knob", func() bool { return r.zone().Edited })
	r.expect(true, "pan=1", "level=0.5")
	r.play(knob(20, 0))
	r.expect(true, "level=0")
	r.expectNotices(1, `No MIDI input has "lower" in its name`)
}

// Whatever it did meanwhile would stay, since the knob does nothing else from then on.
func TestAKnobDoesNothingWhileTheProfileThatHasLearnedItIsSaved(t *testing.T) {
	r := newRig(t, "organ", "organ.drawbar_map=nord")
	must(t, r.view.StartLearningProfile("level"))
	r.disk.Lock()
	r.play(knob(16, 100), knob(16, 0), knob(17, 0))
	r.disk.Unlock()
	r.awaitNotice("Saved")
	r.play(knob(16, 0))
	r.expect(true, "organ.drawbars=808000000", "level=0")
}

func TestOnlyTheViewThatAskedLastLearnsAKnob(t *testing.T) {
	r := newRig(t, "bell")
	forgotten := r.Subscribe(0)
	must(t, forgotten.StartLearningProfile("glide"))
	must(t, r.view.StartLearning(r.id(), "pan"))
	r.play(knob(20, 0))
	r.awaitNotice("cc20 now moves pan")
	r.play(knob(20, 127))
	r.expect(true, "pan=1", "glide=0")
}
