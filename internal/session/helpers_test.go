package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

const patience = 30 * time.Second

// A rig is a session on a real engine with no sound card, one view of it, and a user's empty folder.
type rig struct {
	*Session
	t       *testing.T
	view    *View
	notices []string
}

// newHome gives the test a user's folder of its own.
func newHome(t *testing.T) {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	t.Chdir(home)
}

// newRig plays a patch, with the factory's bank.
func newRig(t *testing.T, name string, settings ...string) *rig {
	newHome(t)
	return startRig(t, performance.Request{Patch: name, Settings: settings, Bank: performance.FactoryBank})
}

func startRig(t *testing.T, request performance.Request, inputs ...string) *rig {
	t.Helper()
	p, _, err := performance.Load(request)
	must(t, err)
	return rigFor(t, p, inputs...)
}

func rigFor(t *testing.T, p performance.Performance, inputs ...string) *rig {
	t.Helper()
	frozen := time.Now() // so that steps of one key are one gesture, however busy the machine is
	s := New(Config{
		Performance: p, MIDI: append(inputs, "none"), StartHost: host.StartSilent,
		Clock: func() time.Time { return frozen },
	})
	r := &rig{Session: s, t: t, view: s.Subscribe(EditNotices | ProgramNotices)}
	must(t, s.Start(t.Context()))
	t.Cleanup(s.Close)
	r.settle()
	return r
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (r *rig) await(what string, done func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(200 * time.Microsecond) {
		if time.Now().After(deadline) {
			r.t.Fatalf("gave up waiting for %s; the notices are %q", what, r.heard())
		}
	}
}

// settle returns once the session has the engine's answer to everything sent so far.
func (r *rig) settle() {
	r.t.Helper()
	r.mu.Lock()
	r.updateHost() // which the host confirms only after the events before it
	r.mu.Unlock()
	r.await("the host", r.catchUp)
}

func (r *rig) play(events ...engine.Event) {
	r.t.Helper()
	for _, event := range events {
		r.Send(event)
	}
	r.settle()
}

// do checks a command's result, and waits for the engine.
func (r *rig) do(err error) {
	r.t.Helper()
	must(r.t, err)
	r.settle()
}

// zone is the current one.
func (r *rig) zone() Zone {
	state := r.State()
	zone, _ := state.Zone(state.Current)
	return zone
}

func (r *rig) id() engine.ZoneID { return r.State().Current }

// expect checks the current zone's edited mark, and some of its values, each as "KEY=VALUE".
func (r *rig) expect(edited bool, values ...string) {
	r.t.Helper()
	zone := r.zone()
	expectValues(r.t, zone.Patch, values...)
	isUnsaved := slices.ContainsFunc(r.State().Unsaved(), func(z Zone) bool { return z.ID == zone.ID })
	if zone.Edited != edited || isUnsaved != edited {
		r.t.Fatalf("with %q, edited is %t and unsaved is %t", values, zone.Edited, isUnsaved)
	}
}

func expectValues(t *testing.T, p *patch.Patch, values ...string) {
	t.Helper()
	for _, want := range values {
		key, _, _ := strings.Cut(want, "=")
		if got := key + "=" + p.Text(key); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}

// heard returns all the notices that the rig's view has had.
func (r *rig) heard() string {
	for range len(r.view.Notices()) {
		r.notices = append(r.notices, <-r.view.Notices())
	}
	return strings.Join(r.notices, "\n")
}

func (r *rig) awaitNotice(text string) {
	r.t.Helper()
	r.await("the notice "+text, func() bool { return strings.Contains(r.heard(), text) })
	r.settle()
}

// item finds a patch in the library.
func (r *rig) item(name string) Item {
	r.t.Helper()
	entry, err := library.Find(name)
	must(r.t, err)
	return readItem(entry, performance.NewSoundReader())
}

func (r *rig) choose(name string) engine.ZoneID {
	r.t.Helper()
	id, err := r.Choose(r.item(name))
	r.do(err)
	return id
}

// save saves the current zone, and returns what the file then holds.
func (r *rig) save(name string) *patch.Patch {
	r.t.Helper()
	return r.saveZone(r.id(), name)
}

func (r *rig) saveZone(id engine.ZoneID, name string) *patch.Patch {
	r.t.Helper()
	plan, err := r.PlanSave(id, name)
	must(r.t, err)
	r.do(r.Save(plan))
	saved, err := patch.Load(plan.Path)
	must(r.t, err)
	return saved
}

func writeUserPatch(t *testing.T, name, contents string) (path string) {
	t.Helper()
	folder, err := library.UserFolder()
	must(t, err)
	must(t, os.MkdirAll(folder, 0o700))
	path = filepath.Join(folder, name+".toml")
	must(t, os.WriteFile(path, []byte(contents), 0o600))
	return path
}

func knob(controller, value int) engine.Event { return engine.ControlChange(1, controller, value) }

// programOf is the program change that chooses a factory patch.
func programOf(channel int, name string) engine.Event {
	return engine.ProgramChange(channel, slices.IndexFunc(library.List(), func(e library.Entry) bool { return e.Name == name }))
}

// followed returns the files of the performance.
func (r *rig) followed() map[string]bool { return r.State().files(func(*Zone) bool { return true }) }

// write makes a file, with the folders that it needs.
func write(t *testing.T, path, contents string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(contents), 0o600))
}

func read(t *testing.T, path string) string {
	t.Helper()
	contents, err := os.ReadFile(path)
	must(t, err)
	return string(contents)
}

// lookAtFiles has the session take in every save so far, as it would within a few seconds.
func (r *rig) lookAtFiles() {
	r.t.Helper()
	for range 2 {
		r.checkFiles(0)
	}
	r.settle()
}

// expectNotices checks that each text has been told exactly so many times.
func (r *rig) expectNotices(times int, texts ...string) {
	r.t.Helper()
	for _, text := range texts {
		if got := strings.Count(r.heard(), text); got != times {
			r.t.Fatalf("%q was told %d times, not %d, in:\n%s", text, got, times, r.heard())
		}
	}
}

// setup is the current zone's.
func (r *rig) setup() Setup {
	r.t.Helper()
	setup, ok := r.State().SetupOf(r.zone())
	if !ok {
		r.t.Fatalf("%s is in no setup", r.zone().Patch.Name())
	}
	return setup
}

// named finds a zone of the current setup.
func (r *rig) named(name string) Zone {
	r.t.Helper()
	for _, zone := range r.State().ZonesOf(r.setup().ID) {
		if zone.Name == name {
			return zone
		}
	}
	r.t.Fatalf("there is no zone %s in:\n%s", name, r.setup().File.TOML())
	return Zone{}
}

// saveSetup saves the current setup, and returns its file's path.
func (r *rig) saveSetup(name string) string {
	r.t.Helper()
	plan, err := r.PlanSaveSetup(r.setup().ID, name)
	must(r.t, err)
	r.do(r.SaveSetup(plan))
	return plan.Path
}

// sounding names the patches that have a key, of the sound that the engine has on channel 1.
func (r *rig) sounding(key int) string {
	state := r.State()
	first, _ := state.Zone(state.Status.Zones[0])
	var names []string
	for _, z := range state.Zones {
		if soundOf(&z.Zone) == soundOf(&first.Zone) && (z.Setup == 0 || z.Keys[0] <= key && key <= z.Keys[1]) {
			names = append(names, z.Patch.Name())
		}
	}
	return strings.Join(names, " and ")
}

func expectError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got the error %v, want one with %q", err, text)
	}
}

// bankProgram is the messages that choose a program of a bank on channel 1.
func bankProgram(bank, program int) []engine.Event {
	return []engine.Event{knob(midi.CCBank, bank), engine.ProgramChange(1, program)}
}
