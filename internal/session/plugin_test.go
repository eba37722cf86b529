package session

import (
	"context"
	"os"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
)

// pluginRig plays a patch of the user's in a plugin's session, and then changes its file, as another day might.
func pluginRig(t *testing.T) (r *rig, path string) {
	newHome(t)
	path = writeUserPatch(t, "mine", "index.max = 1")
	p, _, err := performance.Load(performance.Request{Patch: "mine", Bank: performance.FactoryBank})
	must(t, err)
	write(t, path, "index.max = 2")
	writeUserPatch(t, "ahead", "index.max = 9")
	s := New(Config{Performance: p, MIDI: []string{"none"}, StartHost: host.StartSilent, Plugin: os.Stdin})
	r = &rig{Session: s, t: t, view: s.Subscribe(0)}
	must(t, s.Start(t.Context()))
	t.Cleanup(s.Close)
	return r, path
}

// openEditor has the session begin to follow the files, and leaves each look to the test.
func (r *rig) openEditor() {
	ended, end := context.WithCancel(context.Background())
	end()
	r.FollowFiles(ended)
	r.lookAtFiles()
}

func TestAProjectTakesOnlyTheSavesThatAreMadeWhileItsEditorIsOpen(t *testing.T) {
	r, path := pluginRig(t)
	r.openEditor()
	r.expect(false, "index.max=1")
	write(t, path, "index.max = 3")
	r.lookAtFiles()
	r.expect(false, "index.max=3")
	write(t, path, "index.max = 4")
	r.openEditor()
	r.expect(false, "index.max=3")
}

func TestASaveFromAnotherTrackLeavesThisOnesEditsAlone(t *testing.T) {
	r, path := pluginRig(t)
	r.openEditor()
	must(t, r.Set(r.id(), "index.max=5"))
	write(t, path, "index.max = 3")
	r.lookAtFiles()
	r.expect(true, "index.max=5")
	r.awaitNotice("keeps its own version")

	path = writeUserPatch(t, "pair", "[zone.one]\npatch = \"bell\"")
	r.choose("pair")
	r.lookAtFiles()
	must(t, r.EditSetup(r.setup().ID, "zone.one.gain=-3"))
	write(t, path, "[zone.one]\npatch = \"bell\"\ngain = -9")
	r.lookAtFiles()
	if gain := r.zone().GainDB; gain != -3 {
		t.Errorf("the setup's gain is %g dB", gain)
	}
}

func TestAKeyLearnsAMacroButTheProfileDoesNot(t *testing.T) {
	r, _ := pluginRig(t)
	must(t, r.view.StartLearningProfile("gain"))
	if r.offerMacro(103); !r.view.Learning() {
		t.Error("the profile has learned a macro, which never reaches it")
	}
	must(t, r.view.StartLearning(r.id(), "index.max"))
	r.offerMacro(103)
	r.await("the control", func() bool { return slices.Equal(FieldOf("index.max").Sources(r.zone().Patch), []string{"cc103"}) })
}

func TestAProjectsProgramsKeepTheirNumbers(t *testing.T) {
	r, _ := pluginRig(t)
	r.settle()
	mine, before := r.id(), r.zone().Programs
	r.openEditor()
	writeUserPatch(t, "also-ahead", "index.max = 9")
	r.lookAtFiles()
	r.choose("bell")
	r.save("a-bell")
	if zone, _ := r.State().Zone(mine); len(before) == 0 || !slices.Equal(zone.Programs, before) {
		t.Errorf("its program was %v, and is %v", before, zone.Programs)
	}
}

func TestAPluginRecordsNoFile(t *testing.T) {
	r, _ := pluginRig(t)
	_, err := r.ToggleRecording()
	expectError(t, err, "recorded in the DAW")
}
