// Package record keeps what is heard in a WAV file. The sound reaches the disk
// through a queue and a goroutine of its own, so a slow or full disk holds up nothing else.
package record

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
)

const (
	// backlog is how many blocks may wait for the disk: a minute, at 30 a second.
	backlog = 1800
	// slowBacklog is where the disk is called slow.
	slowBacklog = 30
	// patience is how long Stop waits for the disk.
	patience = time.Second
)

// Status describes the take in progress.
type Status struct {
	On      bool
	Path    string
	Seconds float64
	// Gaps counts the places where time is missing from the file, and GapSeconds is how much.
	Gaps       int
	GapSeconds float64
}

// A Recorder makes one take at a time. Any goroutine may call any method.
type Recorder struct {
	report func(string)

	mu   sync.Mutex
	take *take
}

// New returns an idle recorder, which tells report of any trouble. report must not block.
func New(report func(string)) *Recorder { return &Recorder{report: report} }

// Start begins a take. An existing file gives an error matching fs.ErrExist,
// unless replace is set; even then it stays as it is until the first sound arrives.
func (r *Recorder) Start(path string, replace bool) error {
	if err := checkWritable(path, replace); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.running() {
		return fmt.Errorf("already recording to %s", r.take.path)
	}
	r.take = &take{path: path, blocks: make(chan block, backlog), done: make(chan struct{})}
	go r.take.write(&writer{path: path, replace: replace, report: r.report})
	return nil
}

func checkWritable(path string, replace bool) error {
	if _, err := os.Lstat(path); err == nil && !replace {
		return fmt.Errorf("cannot record to %s: %w", path, fs.ErrExist)
	}
	if info, err := os.Stat(path); err == nil && info.Mode()&fs.ModeNamedPipe != 0 {
		return fmt.Errorf("cannot record to %s: it is a pipe, and a WAV file's header must be rewritten", path)
	}
	draft, err := atomicfile.Create(path)
	if err == nil {
		draft.Discard()
	}
	return err
}

func (r *Recorder) running() bool {
	if r.take == nil {
		return false
	}
	select {
	case <-r.take.done:
		return false
	default:
		return true
	}
}

// Listen takes the sound just played, left and right interleaved, and keeps the
// slice. It never waits for the disk.
func (r *Recorder) Listen(rate int, samples []float32) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.running() || len(samples) == 0 {
		return
	}
	t, seconds := r.take, float64(len(samples)/2)/float64(rate)
	select {
	case t.blocks <- block{rate, samples}:
		t.seconds += seconds
		t.losing = false
	default:
		if !t.losing {
			t.gaps++
			r.report(fmt.Sprintf("%s has a gap at %s: the disk has fallen a minute behind.", t.path, position(t.seconds)))
		}
		t.gapSeconds += seconds
		t.losing = true
	}
	if waiting := len(t.blocks); waiting >= slowBacklog && !t.slow {
		t.slow = true
		r.report("The disk is slow; the recording is waiting in memory.")
	} else if waiting <= 1 {
		t.slow = false
	}
}

// Gap takes note that some time has passed for which Listen gets no sound.
func (r *Recorder) Gap(seconds float64, cause string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.running() || r.take.seconds == 0 {
		return
	}
	t := r.take
	t.gaps++
	t.gapSeconds += seconds
	r.report(fmt.Sprintf("%s has a gap of %.2f s at %s: %s.", t.path, seconds, position(t.seconds), cause))
}

// position writes a time as an audio editor does: 1:02.5.
func position(seconds float64) string {
	tenths := int(seconds * 10)
	return fmt.Sprintf("%d:%02d.%d", tenths/600, tenths/10%60, tenths%10)
}

// Stop finishes the take, if there is one.
func (r *Recorder) Stop() error {
	r.mu.Lock()
	t := r.take
	r.take = nil
	r.mu.Unlock()
	if t == nil {
		return nil
	}
	close(t.blocks)
	select {
	case <-t.done:
		return t.closeErr
	case <-time.After(patience):
		return fmt.Errorf("the disk is slow, and the end of %s is not on it yet", t.path)
	}
}

// Status returns the state of the take.
func (r *Recorder) Status() Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.running() {
		return Status{}
	}
	return Status{On: true, Path: r.take.path, Seconds: r.take.seconds, Gaps: r.take.gaps, GapSeconds: r.take.gapSeconds}
}

// FreshPath returns a name for a take that no file in the current folder has.
func FreshPath() string { return unused(time.Now().Format("sideband-2006-01-02-150405.wav")) }

// A block is some interleaved samples.
type block struct {
	rate    int
	samples []float32
}

type take struct {
	path   string
	blocks chan block
	// done is closed, and closeErr set, when the writer has finished or failed.
	done     chan struct{}
	closeErr error

	// The recorder's lock guards these.
	seconds, gapSeconds float64
	gaps                int
	slow, losing        bool
}

func (t *take) write(w *writer) {
	defer close(t.done)
	for b := range t.blocks {
		if err := w.write(b); err != nil {
			if cause, ok := errors.AsType[*fs.PathError](err); ok {
				err = fmt.Errorf("cannot write %s: %w", w.path, cause.Err)
			}
			w.report(fmt.Sprintf("Recording stopped: %v. What was written is kept.", err))
			break
		}
	}
	t.closeErr = w.close()
}
