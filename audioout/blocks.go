package audioout

// blocks is a Source that asks another for blocks of one length, whatever it is asked for itself.
type blocks struct {
	source       Source
	left, right  []float32
	used, filled int
}

func inBlocks(source Source, frames int) *blocks {
	return &blocks{source: source, left: make([]float32, frames), right: make([]float32, frames), used: frames, filled: frames}
}

func (b *blocks) Fill(left, right []float32) (done int) {
	for done < len(left) {
		if b.used == len(b.left) {
			b.used, b.filled = 0, b.source.Fill(b.left, b.right)
		}
		frames := copy(left[done:], b.left[b.used:b.filled])
		copy(right[done:], b.right[b.used:b.filled])
		if frames == 0 {
			break
		}
		b.used, done = b.used+frames, done+frames
	}
	return done
}
