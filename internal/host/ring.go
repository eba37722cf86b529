package host

import "sync/atomic"

const ringFrames = 1 << 17 // 2.7 s at 48 kHz

// A ring carries audio from the callback, which calls write, to one other
// goroutine, which calls read. Neither ever waits for the other.
type ring struct {
	frames                 [ringFrames][2]float32
	written, taken, missed atomic.Int64
}

// write drops the whole buffer if there is no room for it.
func (r *ring) write(left, right []float32) {
	start := r.written.Load()
	end := start + int64(len(left))
	if end-r.taken.Load() > ringFrames {
		r.missed.Add(end - start)
		return
	}
	for i := range left {
		r.frames[uint64(start+int64(i))%ringFrames] = [2]float32{left[i], right[i]}
	}
	r.written.Store(end)
}

// read appends all that is waiting to samples, interleaved.
func (r *ring) read(samples []float32) []float32 {
	end := r.written.Load()
	for i := r.taken.Load(); i < end; i++ {
		samples = append(samples, r.frames[i%ringFrames][:]...)
	}
	r.taken.Store(end)
	return samples
}
