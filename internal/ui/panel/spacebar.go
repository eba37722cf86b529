package panel

import "time"

// A spaceBar tells presses from the repeats of a held key, where the terminal
// sends both alike. A second space within firstHold may be either, so it counts
// only once repeatHold has passed without a third.
type spaceBar struct {
	toggle func()
	state  spaceState
	last   time.Time // of the latest space
}

type spaceState int

const (
	spaceUp spaceState = iota
	spacePressed
	spaceInDoubt
	spaceRepeating
)

func (s *spaceBar) press(now time.Time) {
	s.expire(now)
	switch s.state {
	case spaceUp:
		s.state = spacePressed
		s.toggle()
	case spacePressed:
		s.state = spaceInDoubt
	default:
		s.state = spaceRepeating
	}
	s.last = now
}

func (s *spaceBar) release() { s.state = spaceUp }

// interrupt notes that another key was pressed, after which space cannot repeat.
func (s *spaceBar) interrupt() {
	if s.state == spaceInDoubt {
		s.toggle()
	}
	s.state = spaceUp
}

func (s *spaceBar) expire(now time.Time) {
	quiet := now.Sub(s.last)
	if s.state == spaceInDoubt && quiet > repeatHold {
		s.state = spacePressed
		s.toggle()
	}
	if s.state == spacePressed && quiet > firstHold || s.state == spaceRepeating && quiet > repeatHold {
		s.state = spaceUp
	}
}
