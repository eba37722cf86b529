// Package voice is the two-operator voice and the allocator that hands voices to notes.
//
// A patch is compiled, off the audio thread, into a [Program]. A [Pool] starts a
// [Voice] for each note, and each voice has a layer for every operator pair that
// its program gives the note. A layer plans a segment of lines or cubics between
// two control points, picks the lowest sample rate that will hold it, and has a
// kernel add it to a [Bus]. Its extras, if it has any, are a pitch envelope,
// copies in unison, and a filter between the kernel and the bus.
//
// A layer's values take four forms on the way:
//
//   - parameters: the pair's live keys in the patch's units, which [Program.Set] and the controls move
//   - settings: what those come to for one note; a ramp smooths each change of them
//   - controlPoint: the settings with the envelopes, LFO and glide applied, at one end of a segment
//   - kernelJob: the segment between two control points, as a kernel takes it
//
// The package serves package engine, which is the way to make sound from another program.
package voice
