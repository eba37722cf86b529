package session

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// noticeBacklog is how many notices wait for a view. Later ones are dropped.
const noticeBacklog = 64

// Interests are what a view wants besides the notices that every view gets.
type Interests uint8

// Interests may be combined with |.
const (
	Sound          Interests = 1 << iota // a copy of the sound, for a scope, less its long silences
	EditNotices                          // notices that are of use only where one can undo
	ProgramNotices                       // a line for each new sound or entry, and for the backing song's starts and stops
)

// A View is one subscriber's share of the news. The session never waits for a
// view. Any goroutine may call its methods.
type View struct {
	session   *Session
	interests Interests
	notices   chan string
	changed   chan struct{}
	learning  atomic.Pointer[learning] // nil unless the view is waiting for a knob
	// learnedPress is the latest event of a switch that has been learned, until it is let go.
	learnedPress atomic.Pointer[engine.Event]
	// withheld is the source that has been learned for the profile, until the engine has that.
	withheld atomic.Pointer[string]

	mu      sync.Mutex // held no longer than a copy takes
	rate    int
	samples []float32
}

// Subscribe adds a view, which hears of what happens from now until its Close.
func (s *Session) Subscribe(interests Interests) *View {
	v := &View{session: s, interests: interests, notices: make(chan string, noticeBacklog), changed: make(chan struct{}, 1)}
	s.views.add(v)
	return v
}

// Close ends the subscription.
func (v *View) Close() { v.session.views.remove(v) }

// Attend has the status come 30 times a second even in a silence, until release is called. It is for
// a view with parts that go on moving, as rotors do.
func (s *Session) Attend() (release func()) { return s.attention.Hold() }

// Succeed closes another view, and takes the notices that it has not read.
func (v *View) Succeed(earlier *View) {
	earlier.Close()
	for range len(earlier.notices) {
		v.notify(<-earlier.notices)
	}
}

// Changed delivers a signal when the session's State may differ, or there is a notice. Changes that
// come before the view has taken the signal share it.
func (v *View) Changed() <-chan struct{} { return v.changed }

// Notices delivers lines for the person playing, safe to print.
func (v *View) Notices() <-chan string { return v.notices }

// TakeSound returns what has been played since the last call, left and right interleaved.
func (v *View) TakeSound() (rate int, samples []float32) {
	v.mu.Lock()
	defer v.mu.Unlock()
	samples = v.samples
	v.samples = nil
	return v.rate, samples
}

func (v *View) wants(interests Interests) bool { return v.interests&interests == interests }

func (v *View) listen(rate int, samples []float32) {
	if !v.wants(Sound) {
		return
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if len(v.samples) > rate { // the view has not looked for half a second
		v.samples = v.samples[:0]
	}
	v.rate = rate
	v.samples = append(v.samples, samples...)
}

func (v *View) notify(line string) {
	select {
	case v.notices <- text.Printable(line):
		wake(v.changed)
	default:
	}
}

// Notify gives every view a notice.
func (s *Session) Notify(line string) { s.notifyInterested(0, line) }

func (s *Session) notifyInterested(interests Interests, line string) {
	for _, view := range s.views.all() {
		if view.wants(interests) {
			view.notify(line)
		}
	}
}

// views are a session's subscribers. Any goroutine may call any method.
type views struct {
	mu   sync.Mutex
	list []*View // replaced, never changed in place
}

func (vs *views) all() []*View {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	return vs.list
}

func (vs *views) add(v *View) {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	vs.list = append(slices.Clone(vs.list), v)
}

func (vs *views) remove(v *View) {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	vs.list = slices.DeleteFunc(slices.Clone(vs.list), func(other *View) bool { return other == v })
}

func (vs *views) wake() {
	for _, view := range vs.all() {
		wake(view.changed)
	}
}
