//go:build linux

package plugintest

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

func TestScanningStartsNoProcess(t *testing.T) {
	t.Parallel()
	tr := emptyTrack(t, Home(t))
	id, name := tr.Load(filepath.Join(Folder(t), "Sideband.clap"))
	if id != "com.github.sideband-synth.sideband" || name != "Sideband" {
		t.Errorf("the plugin is %s, named %s", id, name)
	}
	tr.Create()
	tr.Parameters()
	tr.Restore(tr.Save())
	tr.Restore(stateWith(t, ownPatch))
	tr.Save()
	tr.Destroy()
	host := tr.Process()
	if len(host.Children()) > 0 || host.HasReaped() {
		t.Fatal("a process was started before activation")
	}

	tr.Create()
	tr.Activate(second, usualBlock)
	children := []claphost.Process{tr.child(sessionProcess), tr.child(audioProcess)}
	tr.Deactivate()
	tr.Destroy()
	if slices.ContainsFunc(children, claphost.Process.Exists) || !host.HasReaped() {
		t.Error("removing the plugin did not end and reap both of its processes")
	}
}

func TestTheAudioThreadNeverAllocates(t *testing.T) {
	t.Parallel()
	tr := emptyTrack(t, Home(t))
	tr.Load(filepath.Join(Folder(t), "Sideband.clap"))
	before := tr.Heap()
	tr.Create()
	if tr.Heap().OtherCalls == before.OtherCalls {
		t.Fatal("the host does not see the plugin's allocations")
	}
	tr.Activate(second, largestSize)

	run := exportRun(second, slices.Concat(shortPhrase(), delayed(7000, chooseProgram(setupBank, pianoOverBass))))
	run.Sizes = []int{1, 500, largestSize}
	for i := range 2000 { // more than DPF passes on in one block
		run.Events = append(run.Events, engine.ControlChange(1, midi.CCWheel, i%128).At(20000))
	}
	for _, p := range tr.Parameters() {
		run.Moves = append(run.Moves, claphost.Move{Frame: 9000, ID: p.ID, Value: p.Max}, claphost.Move{Frame: 18000, ID: p.ID, Value: p.Default})
	}
	tr.Transport(true, 93, 16)
	if Sound(tr.Play(run).Sound).Peak() == 0 {
		t.Error("the export is silent")
	}
	tr.Transport(true, 140, 0)
	tr.Begin(liveRun(second, shortPhrase()...))
	tr.Reach(second / 4)
	tr.Restore(tr.Save())
	tr.Finish()
	if calls := tr.Heap().AudioThreadCalls; calls != 0 {
		t.Errorf("the audio thread used the heap %d times", calls)
	}
}

func TestThePluginOpensNoDeviceAndNoPort(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr := idleTrack(t, user)
	hostsOwn := filepath.Join(t.TempDir(), "sound-card")
	if err := os.WriteFile(hostsOwn, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	tr.Hold(hostsOwn)
	tr.Activate(second, largestSize)
	tr.export(second, shortPhrase())

	ports := namedSockets(t)
	for _, p := range []claphost.Process{tr.Process(), tr.child(sessionProcess), tr.child(audioProcess)} {
		files := p.Descriptors()
		if len(files) == 0 {
			t.Errorf("cannot see what %q has open", p.Arguments())
		}
		for _, file := range files {
			isDevice := strings.HasPrefix(file, "/dev/") && file != os.DevNull && !strings.HasPrefix(file, "/dev/shm/")
			isInherited := file == hostsOwn && p != tr.Process()
			if isDevice || isInherited || ports[file] {
				t.Errorf("%q has %s open", p.Arguments(), file)
			}
		}
	}
}

// namedSockets returns those of the network, and the local ones that have an address, as descriptors name them.
func namedSockets(t *testing.T) map[string]bool {
	t.Helper()
	const networkInode, localInode, localAddress = 9, 6, 7 // columns of the tables
	sockets := map[string]bool{}
	for _, table := range []string{"tcp", "tcp6", "udp", "udp6", "unix"} {
		text, err := os.ReadFile("/proc/net/" + table)
		if err != nil && !strings.HasSuffix(table, "6") {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			switch fields := strings.Fields(line); {
			case table != "unix":
				sockets["socket:["+fields[networkInode]+"]"] = true
			case len(fields) > localAddress:
				sockets["socket:["+fields[localInode]+"]"] = true
			}
		}
	}
	return sockets
}

// copiedTrack plays from a new folder that has only some files of the built one.
func copiedTrack(t *testing.T, user User, names ...string) (tr track, folder string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "My plug-ins (it's $HOME)")
	if err := os.Mkdir(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		// Another program copies it: a file that this one had open for writing as a parallel test forked could not be run.
		if said, err := exec.Command("cp", "-L", filepath.Join(Folder(t), name), folder).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
	}
	tr = emptyTrack(t, user)
	tr.Load(filepath.Join(folder, "Sideband.clap"))
	tr.Create()
	tr.Activate(second, largestSize)
	return tr, folder
}

func TestThePluginPlaysFromWhereverItIsCopied(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr, folder := copiedTrack(t, user, "Sideband.clap", "sideband")
	wantSameSamples(t, tr.export(second, shortPhrase()), user.Render(t, second, second, shortPhrase()))
	if program := tr.child(audioProcess).Program(); filepath.Dir(program) != folder {
		t.Errorf("it runs %s, and not the copy", program)
	}
	if said := tr.Messages(); said != "" {
		t.Errorf("it printed %q", said)
	}
}

func TestWithoutItsProgramThePluginSaysSoAndIsSilent(t *testing.T) {
	t.Parallel()
	user := Home(t)
	user.Env = append(user.Env, "PATH="+t.TempDir())
	tr, folder := copiedTrack(t, user, "Sideband.clap")
	if peak := tr.export(second, shortPhrase()).Peak(); peak != 0 {
		t.Errorf("the sound peaks at %g", peak)
	}
	if said := tr.Messages(); !strings.Contains(said, folder) {
		t.Errorf("the message does not say where the program should be: %q", said)
	}
	state := stateWith(t, ownPatch)
	tr.Restore(state)
	if performanceOf(t, tr.Save()) != performanceOf(t, state) {
		t.Error("the next save loses the project's sound")
	}
}

// One load in ten plays, or each does if SIDEBAND_PLAY_EVERY_LOAD is set.
func TestTwoHundredLoadsLeakNothing(t *testing.T) {
	t.Parallel()
	library := filepath.Join(Folder(t), "Sideband.clap")
	state, tr := stateWith(t, ownPatch), emptyTrack(t, Home(t))
	loadAndUnload := func(plays bool) {
		tr.Load(library)
		tr.Create()
		tr.Restore(state)
		if plays {
			tr.Activate(second, usualBlock)
			if peak := tr.export(second/20, shortPhrase()[:1]).Peak(); !(peak > 0.01) {
				t.Fatalf("a note peaks at %g", peak)
			}
			tr.Deactivate()
		}
		tr.Save()
		tr.Destroy()
		tr.Unload()
	}
	type usage struct{ Descriptors, Threads, Mappings, Children, HeapBytes int }
	host := tr.Process()
	inUse := func() usage {
		return usage{len(host.Descriptors()), host.Threads(), len(host.Mappings()), len(host.Children()), tr.Heap().Bytes}
	}

	// The C and C++ libraries keep some of what the first loads make them set up.
	for range 3 {
		loadAndUnload(true)
	}
	before := inUse()
	for load := range 200 {
		loadAndUnload(load%10 == 0 || os.Getenv("SIDEBAND_PLAY_EVERY_LOAD") != "")
	}
	if after := inUse(); after != before || after.Children > 0 {
		t.Errorf("the host has %+v, and had %+v", after, before)
	}
	if slices.ContainsFunc(host.Mappings(), func(line string) bool { return strings.Contains(line, "Sideband.clap") }) {
		t.Error("the library is still mapped")
	}
}
