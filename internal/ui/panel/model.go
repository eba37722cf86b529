package panel

import (
	"fmt"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

const (
	frameInterval = 40 * time.Millisecond
	// Notices that come within burstTime of each other are shown together.
	burstTime  = 120 * time.Millisecond
	maxNotices = 32
)

type screen int

const (
	editScreen screen = iota
	browseScreen
	helpScreen
)

// A model is the whole state of the panel. Only bubbletea's loop touches it.
type model struct {
	Config
	later func(call func()) // makes a session call, in order, off this loop
	quit  func()
	clock func() time.Time

	width, height int
	screen        screen
	editor        editor
	browser       browser
	help          list
	dialog        *dialog // nil unless the panel is waiting for an answer
	keyboard      keyboard
	keymap        keymap
	space         spaceBar
	scope         scope

	status    live.Status
	inputs    []string
	recording record.Status
	ended     bool // the session has
	saving    bool
	replay    string // the command line that plays the patch saved last

	drafts    []*draft
	draft     *draft       // the one shown
	heard     *patch.Patch // the status's patch when the panel last followed it
	stayUntil time.Time    // before this it does not follow

	notices  []string
	noticeAt time.Time
}

type (
	frame struct{}
	// An outcome brings the result of slow work back to the loop.
	outcome func() tea.Cmd
)

func newModel(config Config, later func(func()), quit func()) *model {
	m := &model{Config: config, later: later, quit: quit, clock: time.Now, width: 80, height: 24}
	m.keyboard = newKeyboard(max(config.Channel, 1), m.send)
	m.keymap = newKeymap(config.Layout)
	m.space.toggle = func() { m.send(engine.ToggleRotor()) }
	for _, file := range config.Files {
		m.draftOf(file.Patch).path = file.Path
	}
	m.status = m.Session.Status()
	m.heard = m.status.Patch
	first := m.heard
	if first == nil { // the engine's own sine, on a channel that has no part
		first, _ = patch.Parse("Sine.toml", nil)
	}
	m.show(m.draftOf(first))
	return m
}

// Init starts the frames.
func (m *model) Init() tea.Cmd { return func() tea.Msg { return frame{} } }

// Update acts on one message.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case frame:
		m.refresh()
		return m, tea.Tick(frameInterval, func(time.Time) tea.Msg { return frame{} })
	case outcome:
		return m, msg()
	case tea.KeyPressMsg:
		return m, m.press(msg)
	case tea.KeyReleaseMsg:
		m.release(msg)
	case tea.PasteMsg:
		if m.dialog.takesText() {
			m.dialog.write(msg.Content)
		}
	case tea.KeyboardEnhancementsMsg:
		m.keyboard.realReleases = msg.SupportsEventTypes()
	case tea.BlurMsg: // the releases would go to another window
		m.keyboard.releaseAll()
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	}
	return m, nil
}

// refresh catches up with the session.
func (m *model) refresh() {
	// The status is read first, so that a reload which it shows is in the news.
	m.status, m.inputs, m.recording = m.Session.Status(), m.Session.Inputs(), m.Recorder.Status()
	news := m.Feed.take()
	for range len(m.Session.Notices()) {
		m.report(<-m.Session.Notices())
	}
	for _, r := range news.reloads {
		m.takeReload(r)
	}
	for _, move := range news.moves {
		m.takeMove(move)
	}
	m.follow()
	m.scope.advance(news.rate, news.samples)
	m.keyboard.expire(m.clock())
	m.space.expire(m.clock())
	select {
	case <-m.Session.Done():
		if !m.ended && m.dialog == nil && !m.saving {
			m.ended = true
			m.askToQuit("The song has ended. ")
		}
	default:
	}
}

// report adds a line to the latest burst of notices, or starts another.
func (m *model) report(line string) {
	if m.clock().Sub(m.noticeAt) > burstTime {
		m.notices = nil
	}
	m.noticeAt = m.clock()
	if len(m.notices) < maxNotices {
		m.notices = append(m.notices, line)
	}
}

// say replaces the notices.
func (m *model) say(format string, args ...any) {
	m.notices, m.noticeAt = strings.Split(fmt.Sprintf(format, args...), "\n"), m.clock()
}
