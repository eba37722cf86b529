package record

import "fmt"

const (
	// backlog is how many blocks may wait for the disk: a minute, at 30 a second.
	backlog = 1800
	// slowBacklog is where the disk is called slow.
	slowBacklog = 30
)

// A block is some interleaved samples.
type block struct {
	rate    int
	samples []float32
}

// A wavTake is the queue of sound between Listen and a WAV file.
type wavTake struct {
	writing
	blocks chan block

	// The recorder's lock guards these.
	seconds, gapSeconds float64
	gaps                int
	slow, losing        bool
}

func newWAVTake(path string) *wavTake {
	return &wavTake{writing: writing{path: path, done: make(chan struct{})}, blocks: make(chan block, backlog)}
}

func (t *wavTake) running() bool { return t != nil && !t.ended() }

func (t *wavTake) listen(b block, report func(string)) {
	seconds := float64(len(b.samples)/2) / float64(b.rate)
	select {
	case t.blocks <- b:
		t.seconds += seconds
		t.losing = false
	default:
		if !t.losing {
			t.gaps++
			report(fmt.Sprintf("%s has a gap at %s: the disk has fallen a minute behind.", t.path, position(t.seconds)))
		}
		t.gapSeconds += seconds
		t.losing = true
	}
	if waiting := len(t.blocks); waiting >= slowBacklog && !t.slow {
		t.slow = true
		report("The disk is slow; the recording is waiting in memory.")
	} else if waiting <= 1 {
		t.slow = false
	}
}

// position writes a time as an audio editor does: 1:02.5.
func position(seconds float64) string {
	tenths := int(seconds * 10)
	return fmt.Sprintf("%d:%02d.%d", tenths/600, tenths/10%60, tenths%10)
}

func (t *wavTake) write(w *wavWriter) {
	defer close(t.done)
	for b := range t.blocks {
		if err := w.write(b); err != nil {
			w.report(failureNotice(w.path, err))
			break
		}
	}
	t.closeErr = w.close()
}
