package pcm

import "fmt"

// A Limit bounds what a compressed file may decode to.
type Limit struct {
	Bytes   int // of the same samples in a WAV file
	Seconds int // 0 is no limit
}

// Frames is the greatest length that is allowed.
func (l Limit) Frames(rate, channels, bits int) int {
	frames := l.Bytes / (channels * ((bits + 7) / 8))
	if l.Seconds > 0 {
		return min(frames, l.Seconds*rate)
	}
	return frames
}

// A TooLongError is the refusal of a sound that passes a Limit.
type TooLongError struct{ Frames, Rate int }

func (e *TooLongError) Error() string {
	return fmt.Sprintf("the sound lasts longer than the limit of %d s; cut out the part you need", e.Frames/e.Rate)
}

// CutShort is the warning for a file that ends before its sound does.
func CutShort(frames, rate int) string {
	return fmt.Sprintf("the file is cut short; only its first %.2f s are there", float64(frames)/float64(rate))
}
