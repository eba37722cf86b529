package panel

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

// A bench is a panel on a session that only notes what it is told, with a clock of its own.
type bench struct {
	t       *testing.T
	m       *model
	now     time.Time
	hasQuit bool

	status   live.Status
	inputs   []string
	notices  chan string
	done     chan struct{}
	sent     []engine.Event
	followed []live.File
}

func (b *bench) Status() live.Status     { return b.status }
func (b *bench) Inputs() []string        { return b.inputs }
func (b *bench) Notices() <-chan string  { return b.notices }
func (b *bench) Done() <-chan struct{}   { return b.done }
func (b *bench) Send(e engine.Event)     { b.sent = append(b.sent, e) }
func (b *bench) SetPatch(p *patch.Patch) { b.status.Patch = p }
func (b *bench) Follow(file live.File)   { b.followed = append(b.followed, file) }

func (b *bench) Edit(old, edited *patch.Patch) {
	if b.status.Patch == old {
		b.status.Patch = edited
	}
}

func load(t *testing.T, name string) *patch.Patch {
	t.Helper()
	p, err := library.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newBench(t *testing.T, name string) *bench {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	b := &bench{t: t, now: time.Now(), notices: make(chan string, 64), done: make(chan struct{})}
	b.status.Patch, b.status.Playing = load(t, name), true
	b.status.Output.Rate = 48000
	config := Config{Session: b, Recorder: record.New(func(string) {}), Feed: new(Feed)}
	b.m = newModel(config, func(call func()) { call() }, func() { b.hasQuit = true })
	b.m.clock = func() time.Time { return b.now }
	return b
}

// update also does the slow work that a message starts.
func (b *bench) update(msg tea.Msg) {
	if _, cmd := b.m.Update(msg); cmd != nil {
		b.update(cmd())
	}
}

var namedKeys = map[string]rune{
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "enter": tea.KeyEnter,
	"esc": tea.KeyEscape, "tab": tea.KeyTab, "space": tea.KeySpace, "backspace": tea.KeyBackspace,
	"end": tea.KeyEnd, "pgdown": tea.KeyPgDown,
}

// press takes the names of keys, and types any other word.
func (b *bench) press(words string) {
	for word := range strings.FieldsSeq(words) {
		if letter, ok := strings.CutPrefix(word, "ctrl+"); ok {
			b.update(tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl})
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
	if got := b.status.Patch.Text(key); got != want {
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
