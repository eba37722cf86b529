package effect

// diffusion is the gain of a diffuser's all-passes. With it the longest rings for
// 0.15 s, which hardly lengthens any decay.
const diffusion = 0.62

// diffuserSeconds holds the delays for the left and the right channel. They share no
// factor, so that their echoes do not pile up.
var diffuserSeconds = [2][5]float64{
	{0.00173, 0.00293, 0.00479, 0.00709, 0.01031},
	{0.00191, 0.00313, 0.00431, 0.00751, 0.00977},
}

// A diffuser is a row of Schroeder all-passes. It smears a click into a short burst,
// and leaves the spectrum alone.
type diffuser [5]struct{ head, frames int64 }

// newDiffuser takes its room on a tape from a place on, and returns the next free one.
func newDiffuser(seconds [5]float64, rate float64, free int64) (diffuser, int64) {
	var d diffuser
	for i := range d {
		d[i].frames = wholeFrames(seconds[i], rate)
		d[i].head = free + d[i].frames
		free = d[i].head + maxRun
	}
	return d, free
}

// process works in place on a run that is no longer than the first, and shortest, delay.
func (d *diffuser) process(t *tape, x []float32) {
	var room run
	line := room[:len(x)]
	for _, pass := range d {
		t.readRun(pass.head, pass.frames, line)
		for i, delayed := range line {
			fed := flush(x[i] + diffusion*delayed)
			line[i], x[i] = fed, delayed-diffusion*fed
		}
		t.writeRun(pass.head, line)
	}
}

func (d *diffuser) memoryFrames() (frames int64) {
	for i := range d {
		frames += d[i].frames
	}
	return frames
}
