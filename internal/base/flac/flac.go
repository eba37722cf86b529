// Package flac reads and writes FLAC, as RFC 9639 specifies it.
//
// The RFC's frame is a block of samples. Here a frame is one sample of each channel, as in the rest of
// Sideband, and the RFC's frame is a block.
package flac

import (
	"bytes"
	"crypto/md5"
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// MaxFrames is the greatest length that a file can state.
const MaxFrames = 1<<36 - 1

const (
	// Mark starts every file.
	Mark = "fLaC"

	metadataHeaderBytes = 4
	lastMetadata        = 0x80 // beside the type, in the first byte of the header
	streamInfoBytes     = 34
	leastBits           = 4
)

// streamInfo is the metadata that every file starts with.
type streamInfo struct {
	rate, channels, bits int
	frames               int // 0 if the writer did not know
}

// readMetadata returns the blocks of sound that follow it. Pictures, tags and seek tables are passed over.
func readMetadata(file []byte) (info streamInfo, blocks []byte, err error) {
	errShort := errors.New("the FLAC file ends before its sound starts; it is damaged or cut short")
	rest, _ := bytes.CutPrefix(file, []byte(Mark))
	if len(rest) < metadataHeaderBytes+streamInfoBytes {
		return info, nil, errShort
	}
	r := bitstream.Reader{Data: rest[metadataHeaderBytes:], Position: 2*16 + 2*24} // after the sizes of blocks
	info = streamInfo{rate: r.Uint(20), channels: r.Uint(3) + 1, bits: r.Uint(5) + 1, frames: r.Uint(36)}
	if rest[0]&^lastMetadata != 0 || info.rate == 0 || info.bits < leastBits {
		return info, nil, errors.New("the FLAC file's STREAMINFO is missing or damaged")
	}
	// A writer that could not come back to put in the digest has only guessed the length.
	if digest := rest[metadataHeaderBytes+streamInfoBytes-md5.Size:]; [md5.Size]byte(digest) == [md5.Size]byte{} {
		info.frames = 0
	}
	for isLast := false; !isLast; {
		r := bitstream.Reader{Data: rest}
		isLast = r.Uint(8)&lastMetadata != 0
		size := metadataHeaderBytes + r.Uint(24)
		if size > len(rest) {
			return info, nil, errShort
		}
		rest = rest[size:]
	}
	return info, rest, nil
}

// header is the start of a file that has no other metadata. A digest of zeros means that it is not known.
func (info streamInfo) header(digest [md5.Size]byte) []byte {
	var w bitstream.Writer
	w.Put(lastMetadata, 8)
	w.Put(streamInfoBytes, 24)
	w.Put(BlockFrames, 16) // the least, apart from the last block
	w.Put(BlockFrames, 16) // the most
	w.Put(0, 2*24)         // the least and most bytes in a block are not stated
	w.Put(int64(info.rate), 20)
	w.Put(int64(info.channels-1), 3)
	w.Put(int64(info.bits-1), 5)
	w.Put(int64(info.frames), 36)
	return slices.Concat([]byte(Mark), w.Bytes(), digest[:])
}
