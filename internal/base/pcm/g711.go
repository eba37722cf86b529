package pcm

// A code of ITU-T G.711 is a small float: a sign, a segment of three bits and a step of four.
// Each function returns the middle of the step, on the scale of 16 bits.

func expandALaw(code byte) int {
	code ^= 0x55 // every other bit is stored inverted
	segment, step := code>>4&7, int(code&15)
	level := step<<4 + 8
	if segment > 0 {
		level = (level + 256) << (segment - 1)
	}
	if code&0x80 == 0 {
		return -level
	}
	return level
}

func expandMuLaw(code byte) int {
	const bias = 132 // makes each segment start at a power of two
	code = ^code
	segment, step := code>>4&7, int(code&15)
	level := (step<<3+bias)<<segment - bias
	if code&0x80 != 0 {
		return -level
	}
	return level
}
