package panel

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// A bench is a panel on a real session with no sound card. It has a clock of its own.
type bench struct {
	t       *testing.T
	m       *model
	session *session.Session
	now     time.Time
	hasQuit bool
	sent    []engine.Event // by the panel
}

func load(t *testing.T, name string) *patch.Patch {
	t.Helper()
	entry, err := library.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	p, err := entry.Load()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newBench(t *testing.T, name string, settings ...string) *bench {
	return benchFor(t, performance.Request{Patch: name, Settings: settings})
}

// newBankBench also has the factory's bank.
func newBankBench(t *testing.T, name string) *bench {
	return benchFor(t, performance.Request{Patch: name, Bank: performance.FactoryBank})
}

func benchFor(t *testing.T, request performance.Request) *bench {
	t.Helper()
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	p, _, err := performance.Load(request)
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t, now: time.Now()}
	clock := func() time.Time { return b.now }
	b.session = session.New(session.Config{Performance: p, MIDI: []string{"none"}, StartHost: host.StartSilent, Clock: clock})
	news := b.session.Subscribe(Interests)
	if err := b.session.Start(t.Context()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(b.session.Close)
	b.m = newModel(Config{Session: b.session, News: news}, func() { b.hasQuit = true })
	b.m.clock = clock
	send := b.m.send
	b.m.send = func(event engine.Event) {
		b.sent = append(b.sent, event)
		send(event)
	}
	return b
}

// playing is the zone that the session plays, which the panel may not be showing.
func (b *bench) playing() session.Zone {
	state := b.session.State()
	zone, _ := state.Zone(state.Current)
	return zone
}

// await draws frames, with the bench's clock stopped, until something is true.
func (b *bench) await(what string, done func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); b.m.refresh() {
		if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting for %q:\n%s", what, b.screen())
		}
		time.Sleep(time.Millisecond)
	}
}

// see waits for a text on the screen.
func (b *bench) see(text string) {
	b.t.Helper()
	b.await(text, func() bool { return strings.Contains(b.screen(), text) })
}

// changeProgram has a keyboard choose a factory patch.
func (b *bench) changeProgram(name string) {
	b.t.Helper()
	b.session.Send(engine.ProgramChange(1, slices.Index(patches.Names(), name)))
	b.await(name, func() bool { return b.playing().Origin.Factory == name })
}

// update also does the slow work that a message starts.
func (b *bench) update(msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			b.update(cmd())
		}
	} else if _, cmd := b.m.Update(msg); cmd != nil {
		b.update(cmd())
	}
}

var namedKeys = map[string]rune{
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "enter": tea.KeyEnter,
	"esc": tea.KeyEscape, "tab": tea.KeyTab, "space": tea.KeySpace, "backspace": tea.KeyBackspace,
	"home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
}

// press takes the names of keys, and types any other word.
func (b *bench) press(words string) {
	for word := range strings.FieldsSeq(words) {
		if letter, ok := strings.CutPrefix(word, "ctrl+"); ok {
			b.update(tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl})
		} else if name, ok := strings.CutPrefix(word, "shift+"); ok {
			b.update(tea.KeyPressMsg{Code: namedKeys[name], Mod: tea.ModShift})
		} else if code, ok := namedKeys[word]; ok {
			b.update(tea.KeyPressMsg{Code: code})
		} else {
			for _, r := range word {
				b.update(tea.KeyPressMsg{Code: r, Text: string(r)})
			}
		}
	}
}

func (b *bench) wait(length time.Duration) {
	b.now = b.now.Add(length)
	b.m.refresh()
}

func (b *bench) screen() string { return ansi.Strip(b.m.View().Content) }

func (b *bench) expect(texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		if !strings.Contains(b.screen(), text) {
			b.t.Fatalf("no %q in:\n%s", text, b.screen())
		}
	}
}

func (b *bench) expectValue(key, want string) {
	b.t.Helper()
	if got := b.playing().Patch.Text(key); got != want {
		b.t.Fatalf("%s is %q, want %q\n%s", key, got, want, b.screen())
	}
}

func (b *bench) writeUserPatch(name, content string) string {
	b.t.Helper()
	path, err := library.UserPath(name)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err == nil {
		err = os.WriteFile(path, []byte(content), 0o600)
	}
	if err != nil {
		b.t.Fatal(err)
	}
	return path
}
