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
