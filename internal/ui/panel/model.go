package panel

import (
	"fmt"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
)

const (
	// Notices that come within burstTime of each other are shown together.
	burstTime   = 120 * time.Millisecond
	maxNotices  = 32
	readingTime = 10 * time.Second
)

// A model is the whole state of the panel. Only bubbletea's loop changes it.
type model struct {
	Config
	send  func(engine.Event)
	quit  func()
	clock func() time.Time
	// touched holds a token after any message but a frame.
	touched chan struct{}

	width, height int
	screen        screen
	previous      screen // the one under the browser or the help
	editor        editor
	browser       browser
	setup         setupEditor
	profile       list
	entries       entryList
	help          list
	dialog        *dialog // nil unless the panel is waiting for an answer
	keyboard      keyboard
	keymap        keymap
	space         spaceBar
	scope         monitor

	state  session.State // as of the last frame or key
	ended  bool          // the session has
	saving bool
	disk   diskWait
	replay string // the command line that plays the patch saved last

	zone      session.Zone  // the one shown
	followed  engine.ZoneID // the session's current zone when the panel last followed it
	stayUntil time.Time     // before this it does not follow

	notices  []string
	noticeAt time.Time
}

type (
	frame struct{}
	// An outcome brings the result of slow work back to the loop.
	outcome func() tea.Cmd
)

func newModel(config Config, quit func()) *model {
	m := &model{Config: config, send: config.Session.Send, quit: quit, clock: time.Now, touched: make(chan struct{}, 1), width: 80, height: 24}
	m.state = m.Session.State()
	m.followed = m.state.Current
	first, _ := m.state.Zone(m.followed)
	m.show(first)
	if m.hasSetList() {
		m.screen = stageScreen
	}
	m.keyboard = newKeyboard(max(m.state.Master.Channel, 1), func(event engine.Event) { m.send(event) })
	m.scope = newMonitor()
	m.mentionEditor(config.Editor)
	m.keymap = newKeymap(config.Layout)
	m.space.toggle = func() { m.send(engine.ToggleRotor()) }
	return m
}

// Init starts the frames.
func (m *model) Init() tea.Cmd { return func() tea.Msg { return frame{} } }

// Update acts on one message.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, isFrame := msg.(frame); isFrame {
		m.refresh()
		return m, m.nextFrame()
	}
	m.touch()
	if m.holds(msg) {
		return m, nil
	}
	switch msg := msg.(type) {
	case outcome:
		return m, m.act(msg)
	case tea.KeyPressMsg:
		return m, m.act(func() tea.Cmd { return m.press(msg) })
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

// act does something that may give the session a command, and shows the result at once.
func (m *model) act(action func() tea.Cmd) tea.Cmd {
	cmd := action()
	m.catchUp()
	return cmd
}

// catchUp takes in the session's notices and its state.
func (m *model) catchUp() {
	// The state is read last, so that it shows whatever a notice tells of.
	notices := m.News.Notices()
	for range len(notices) {
		m.report(<-notices)
	}
	if m.dialog != nil && m.dialog.learning && !m.News.Learning() {
		m.dialog = nil
	}
	before := m.state.Status
	m.state = m.Session.State()
	if m.state.Status.Entry != before.Entry {
		m.noteStep()
	}
	if m.dialog != nil && m.dialog.takesKey {
		m.dialog.suggest(keyPlayed(before.Keys[:], m.state.Status.Keys[:]))
	}
	m.follow()
}

// noteStep has a step of the set list followed at once, even in an ensemble. It also
// clears old notices, since whoever steps by footswitch presses no key that would.
func (m *model) noteStep() {
	m.stayUntil = time.Time{}
	if m.screen == stageScreen && m.clock().Sub(m.noticeAt) > readingTime {
		m.notices = nil
	}
}

// refresh prepares the next frame.
func (m *model) refresh() {
	m.catchUp()
	rate, samples := m.News.TakeSound()
	m.scope.Advance(m.clock(), rate, samples)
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
