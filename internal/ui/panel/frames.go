package panel

import (
	"reflect"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
)

const frameInterval = 40 * time.Millisecond

// nextFrame comes after frameInterval while anything moves, and otherwise only once there is something new to draw.
func (m *model) nextFrame() tea.Cmd {
	if !m.isStill() {
		return tea.Tick(frameInterval, func(time.Time) tea.Msg { return frame{} })
	}
	shown, ending := m.state, m.Session.Done()
	if m.ended {
		ending = nil
	}
	return func() tea.Msg {
		time.Sleep(frameInterval)
		for {
			select {
			case <-m.touched:
				return frame{}
			case <-ending:
				return frame{}
			case <-m.News.Changed():
				if len(m.News.Notices()) > 0 || !looksAlike(shown, m.Session.State()) {
					return frame{}
				}
			}
		}
	}
}

// touch has the frames go on, since the player may have started something that time will end.
func (m *model) touch() {
	select {
	case m.touched <- struct{}{}:
	default:
	}
}

// isStill reports whether the passing of time alone would change nothing.
func (m *model) isStill() bool {
	awaitsKnob := m.dialog != nil && m.dialog.learning
	return m.scope.isEmpty() && len(m.keyboard.held) == 0 && m.space.state == spaceUp && m.followed == m.state.Current && !awaitsKnob
}

// looksAlike ignores the engine's clock, which the panel does not show.
func looksAlike(a, b session.State) bool {
	a.Status.Frame, a.Status.Seconds = b.Status.Frame, b.Status.Seconds
	return a.Revision == b.Revision && a.Recording == b.Recording && slices.Equal(a.Inputs, b.Inputs) && reflect.DeepEqual(a.Status, b.Status)
}
