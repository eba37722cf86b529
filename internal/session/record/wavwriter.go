package record

import (
	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/resample"
)

const bits = 24

// A wavWriter puts blocks in a file that has the first one's rate. If the device
// comes back at another, it resamples, so the take stays in one file and in tune.
type wavWriter struct {
	path    string
	replace bool
	report  func(string)

	tape        *audioout.Tape
	rate        int
	heardRate   int
	left, right *resample.Converter
}

func (w *wavWriter) write(b block) (err error) {
	left, right := make([]float32, len(b.samples)/2), make([]float32, len(b.samples)/2)
	for i := range left {
		left[i], right[i] = b.samples[2*i], b.samples[2*i+1]
	}
	if w.rate == 0 {
		w.rate = b.rate
	}
	if b.rate != w.rate {
		if b.rate != w.heardRate {
			w.left, w.right = resample.New(b.rate, w.rate), resample.New(b.rate, w.rate)
		}
		left, right = w.left.Convert(left), w.right.Convert(right)
	}
	w.heardRate = b.rate

	if w.tape != nil && w.tape.Room() < int64(len(left)) {
		if err := w.close(); err != nil {
			return err
		}
		w.path, w.replace = unused(w.path), false
		w.report("A WAV file holds 4 GB; the recording goes on in " + w.path + ".")
	}
	if w.tape == nil {
		if w.tape, err = (audioout.WAV{Rate: w.rate, Bits: bits}).Record(w.path, w.replace); err != nil {
			return err
		}
	}
	return w.tape.Append(left, right)
}

func (w *wavWriter) close() error {
	tape := w.tape
	if w.tape = nil; tape == nil {
		return nil
	}
	return tape.Close()
}
