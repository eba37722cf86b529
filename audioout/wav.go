package audioout

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/pcm"
)

const (
	wavChannels    = 2
	wavBlockFrames = 8192
	maxHeaderBytes = 58
	tagInteger     = 1
	tagFloat       = 3
	unknownFrames  = -1
)

// WAV is the format of a stereo WAV file.
type WAV struct {
	// Rate is in frames a second.
	Rate int
	// Bits is 16 (dithered, the same way each time), 24, or 32 (float).
	Bits int
}

// MaxFrames is the longest sound that fits in the 4 GB that WAV allows.
func (w WAV) MaxFrames() int64 {
	return (math.MaxUint32 - maxHeaderBytes) / int64(max(w.frameBytes(), 1))
}

// Write saves all of source at path, in constant memory. If it fails, or ctx
// ends first, a file already at path stays as it was. A FIFO or a device is
// written straight through, with the length in the header left open.
func (w WAV) Write(ctx context.Context, path string, source Source) error {
	encode, err := w.encoder(path)
	if err != nil {
		return err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(w.header(unknownFrames)); err != nil {
		return err
	}
	left, right := make([]float32, wavBlockFrames), make([]float32, wavBlockFrames)
	data := make([]byte, wavBlockFrames*w.frameBytes())
	var total int64
	for frames := wavBlockFrames; frames == wavBlockFrames; {
		frames = source.Fill(left, right)
		if err := ctx.Err(); err != nil {
			return err
		}
		if total += int64(frames); total > w.MaxFrames() {
			return fmt.Errorf("cannot write %s: the sound is longer than the 4 GB that a WAV file holds", path)
		}
		encode(data, left[:frames], right[:frames])
		if _, err := file.Write(data[:frames*w.frameBytes()]); err != nil {
			return err
		}
	}
	if err := file.Rewrite(w.header(total)); err != nil {
		return err
	}
	return file.Commit()
}

func (w WAV) encoder(path string) (pcm.Encoder, error) {
	encode := pcm.NewEncoder(w.Bits)
	if encode == nil || w.Rate <= 0 {
		return nil, fmt.Errorf("cannot write %s with %d bits at %d Hz; use 16, 24 or 32 bits and a positive rate", path, w.Bits, w.Rate)
	}
	return encode, nil
}

func (w WAV) frameBytes() int { return wavChannels * w.Bits / 8 }

// header is everything before the samples. With unknownFrames each length is
// all ones, which readers take as "until the stream ends".
func (w WAV) header(frames int64) []byte {
	order := binary.LittleEndian
	length := func(n int64) uint32 {
		if frames == unknownFrames {
			return math.MaxUint32
		}
		return uint32(n)
	}
	chunks := w.formatChunk()
	if w.Bits == 32 {
		chunks = order.AppendUint32(append(chunks, "fact\x04\x00\x00\x00"...), length(frames))
	}
	dataBytes := frames * int64(w.frameBytes())
	chunks = order.AppendUint32(append(chunks, "data"...), length(dataBytes))
	header := order.AppendUint32([]byte("RIFF"), length(int64(len("WAVE")+len(chunks))+dataBytes))
	return append(append(header, "WAVE"...), chunks...)
}

func (w WAV) formatChunk() []byte {
	order := binary.LittleEndian
	tag, extension := uint16(tagInteger), []byte(nil)
	if w.Bits == 32 {
		tag, extension = tagFloat, []byte{0, 0} // the length of an empty extension
	}
	body := order.AppendUint16(nil, tag)
	body = order.AppendUint16(body, wavChannels)
	body = order.AppendUint32(body, uint32(w.Rate))
	body = order.AppendUint32(body, uint32(w.Rate*w.frameBytes()))
	body = order.AppendUint16(body, uint16(w.frameBytes()))
	body = order.AppendUint16(body, uint16(w.Bits))
	body = append(body, extension...)
	return append(order.AppendUint32([]byte("fmt "), uint32(len(body))), body...)
}
