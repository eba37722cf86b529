// Package record keeps what is heard in a WAV file, and what is played in a MIDI file.
// Each reaches the disk through a queue and a goroutine of its own, so a slow or full
// disk holds up nothing else. The last ten minutes of playing are always kept in memory.
package record

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// Status describes the take in progress. Its Files are those that are still being written.
type Status struct {
	On bool
	Files
	Seconds float64
	// Gaps counts the places where time is missing from the WAV file, and GapSeconds is how much.
	Gaps       int
	GapSeconds float64
	// Notes counts those in the MIDI file.
	Notes int
}

// Config describes a recorder.
type Config struct {
	// Report is told of any trouble, and must not block.
	Report func(string)
	// Controls gives those of the controller profile. It must not block either.
	Controls func() []engine.Control
	// Resumed says that the engine does not start afresh, so that even the first take begins in the middle.
	Resumed bool
	// Clock is time.Now unless it is set.
	Clock func() time.Time
}

// A Recorder makes one take at a time. Any goroutine may call any method.
type Recorder struct {
	config Config
	epoch  time.Time // every time in this package counts from here

	// mu is never held while a file is read or written.
	mu      sync.Mutex
	wav     *wavTake
	midi    *midiTake
	inputs  map[uint16]*input
	history history
	// soundBegan is the time of the first sample, if there had been one when the host first reported.
	soundBegan time.Duration
}

// New returns an idle recorder.
func New(config Config) *Recorder {
	if config.Clock == nil {
		config.Clock = time.Now
	}
	return &Recorder{config: config, epoch: config.Clock(), inputs: map[uint16]*input{}}
}

func (r *Recorder) now() time.Duration { return r.config.Clock().Sub(r.epoch) }

// Start begins a take. An existing file gives an *ExistsError, unless replace is set;
// even then it stays as it is until the performance has begun.
func (r *Recorder) Start(files Files, replace bool) error {
	if err := files.checkWritable(replace); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if status := r.status(); status.On {
		return fmt.Errorf("already recording to %s", status.Files)
	}
	r.wav, r.midi = nil, nil
	if files.WAV != "" {
		r.wav = newWAVTake(files.WAV)
		go r.wav.write(&wavWriter{path: files.WAV, replace: replace, report: r.config.Report})
	}
	if files.MIDI != "" {
		r.midi = r.newMIDITake(files, replace)
		go r.midi.run()
	}
	return nil
}

// Listen takes the sound just played, left and right interleaved, and keeps the
// slice. It never waits for the disk.
func (r *Recorder) Listen(rate int, samples []float32) {
	if len(samples) == 0 {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	now, length := r.now(), duration(len(samples)/2, rate)
	if !r.history.begun && r.soundBegan == 0 {
		r.soundBegan = now - length
	}
	if r.wav.running() {
		r.wav.listen(block{rate, samples}, r.config.Report)
	}
	if r.midi.running() && r.midi.besideWAV {
		r.midi.blocks = append(r.midi.blocks, blockArrival{now, length, rate})
	}
}

func duration(frames, rate int) time.Duration {
	return time.Duration(frames) * time.Second / time.Duration(rate)
}

// Gap takes note that some time has passed for which Listen gets no sound.
func (r *Recorder) Gap(seconds float64, cause string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if t := r.wav; t.running() && t.seconds > 0 {
		t.gaps++
		t.gapSeconds += seconds
		r.config.Report(fmt.Sprintf("%s has a gap of %.2f s at %s: %s.", t.path, seconds, position(t.seconds), cause))
	}
}

// Stop finishes the take, if there is one, and returns its last status.
func (r *Recorder) Stop() (Status, error) {
	r.mu.Lock()
	status, wav, midi := r.status(), r.wav, r.midi
	r.wav, r.midi = nil, nil
	var endings []*writing
	if wav != nil {
		close(wav.blocks)
		endings = append(endings, &wav.writing)
	}
	if midi != nil {
		r.releaseSilentInputs(r.now())
		midi.stop(r.now())
		endings = append(endings, &midi.writing)
	}
	r.mu.Unlock()
	var errs []error
	for _, w := range endings {
		errs = append(errs, w.await())
	}
	return status, errors.Join(errs...)
}

// Status returns the state of the take.
func (r *Recorder) Status() Status {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.status()
}

func (r *Recorder) status() (status Status) {
	if t := r.midi; t.running() {
		status.On, status.MIDI, status.Notes = true, t.path, t.notes
		if t.begun {
			status.Seconds = (r.now() - t.began).Seconds()
		}
	}
	if t := r.wav; t.running() {
		status.On, status.WAV, status.Seconds = true, t.path, t.seconds
		status.Gaps, status.GapSeconds = t.gaps, t.gapSeconds
	}
	return status
}
