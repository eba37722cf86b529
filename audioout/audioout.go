// Package audioout sends stereo sound from a [Source] to a sound card or to a WAV file.
// Files work without cgo; sound cards need it. On Linux it speaks to JACK and PipeWire
// itself, and everything else it reaches through PortAudio.
//
// Once a device has been lost, PortAudio can neither close its stream nor open
// another. A program that must survive that keeps its [Stream] in a child
// process, and starts a new one. The sound libraries also write to standard
// error while they look for devices.
package audioout

// A Source makes stereo sound, with full scale at ±1.
type Source interface {
	// Fill writes the next frames to left and right, which have one length, and
	// returns how many it wrote. Fewer than asked for ends the sound.
	// Under a Stream it must not lock, allocate, block or do I/O.
	Fill(left, right []float32) int
}
