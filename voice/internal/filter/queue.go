package filter

import "github.com/sideband-synth/sideband/internal/base/kernel"

const (
	// A queue's samples stay within a processor's second cache. They begin with a row for the lanes that have no work.
	queueSamples = 48 << 10
	idleRow      = kernel.MaxSamples + rowGap
	// rowGap is the spare room that the kernel needs after a row, and keeps each on a cache line's start.
	rowGap     = kernel.MaxLanes
	queueTasks = 256
)

// A Queue collects the samples of many filters, and runs those side by side, one in each of the processor's
// lanes. A filter's samples depend on each other, so alone it would leave all lanes but one idle.
type Queue struct {
	kernels *kernel.Set
	samples []float32
	used    int
	tasks   []task

	bank  kernel.Bank
	lanes [kernel.MaxLanes]*task
}

// A task is one section's pass over one row.
type task struct {
	curves [kernel.NumCoefficients]kernel.Curve
	moving bool
	state  *state
	// The row's next sample is at start, and is number from of its sweep.
	start, from, samples int

	// next is the task of the same filter and channel that waits for this one. Only the first of
	// such a chain has a tail, which is where the filter keeps the last.
	next *task
	tail **task
}

// idle has no coefficients, so a lane that runs it leaves its row silent.
var idle = task{state: new(state)}

// NewQueue allocates an empty queue.
func NewQueue(kernels *kernel.Set) *Queue {
	return &Queue{kernels: kernels, samples: make([]float32, queueSamples), used: idleRow, tasks: make([]task, 0, queueTasks)}
}

// A Row is some of a queue's samples.
type Row struct {
	Samples []float32
	start   int
}

// Holds reports whether there is room for a row of so many samples for each channel.
func (q *Queue) Holds(samples int) bool {
	return q.used+Channels*(samples+2*rowGap) <= len(q.samples) && len(q.tasks)+Channels*len(Filter{}.sections) <= cap(q.tasks)
}

// NewRow returns silent samples, which last until Clear.
func (q *Queue) NewRow(samples int) Row {
	row := Row{q.samples[q.used:][:samples], q.used}
	clear(row.Samples)
	q.used += (samples/rowGap + 2) * rowGap
	return row
}

// Add has Run filter a row in place. Its first sample is number from of the filter's sweep.
func (q *Queue) Add(f *Filter, channel int, row Row, from int) {
	for i := range f.shape.sections() {
		s := &f.sections[i]
		q.tasks = q.tasks[:len(q.tasks)+1]
		t := &q.tasks[len(q.tasks)-1]
		*t = task{curves: s.curves, moving: f.moving, state: &s.states[channel], start: row.start, from: from, samples: len(row.Samples)}
		if last := f.last[channel]; last != nil {
			last.next = t
		} else {
			t.tail = &f.last[channel]
		}
		f.last[channel] = t
	}
}

// Run filters all that has been added.
func (q *Queue) Run() {
	lanes := q.lanes[:q.kernels.Lanes]
	for waiting := q.tasks; ; {
		samples := 0
		q.bank.Moving = false
		for lane := range lanes {
			for ; lanes[lane] == nil && len(waiting) > 0; waiting = waiting[1:] {
				if t := &waiting[0]; t.tail != nil {
					*t.tail = nil
					q.begin(lane, t)
				}
			}
			q.bank.Starts[lane] = 0
			if t := lanes[lane]; t != nil {
				q.bank.Starts[lane], q.bank.Moving = int32(t.start), q.bank.Moving || t.moving
				if samples == 0 || t.samples < samples {
					samples = t.samples
				}
			}
		}
		if samples == 0 {
			break
		}
		q.kernels.Bank(samples, q.samples, &q.bank)
		for lane, t := range lanes {
			if t != nil {
				q.advance(lane, t, samples)
			}
		}
	}
	clear(q.tasks) // or they would keep their voices' memory in use
	q.tasks = q.tasks[:0]
}

func (q *Queue) begin(lane int, t *task) {
	q.lanes[lane] = t
	for k := range t.curves {
		for power, term := range &t.curves[k] {
			q.bank.Curves[k][power][lane] = term
		}
	}
	q.bank.N[lane], q.bank.Band[lane], q.bank.Low[lane] = float32(t.from), t.state.band, t.state.low
}

// advance moves a lane on by the samples that it has just filtered.
func (q *Queue) advance(lane int, t *task, samples int) {
	t.start += samples
	t.samples -= samples
	if t.samples > 0 {
		return
	}
	*t.state = state{q.bank.Band[lane], q.bank.Low[lane]}
	if t.next != nil {
		q.begin(lane, t.next)
		return
	}
	q.begin(lane, &idle)
	q.lanes[lane] = nil
}

// Clear frees the rows, after Run.
func (q *Queue) Clear() { q.used = idleRow }
