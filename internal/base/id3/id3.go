// Package id3 passes over the ID3v2 tags that taggers put before an MP3 file, and before other formats too.
package id3

import "bytes"

const (
	// Mark starts a tag.
	Mark = "ID3"

	headerBytes = 10   // the mark, a version of two bytes, flags, and a size of four times seven bits
	hasFooter   = 0x10 // a flag; the footer is as long as the header
)

// Skip returns what follows the tags at the start of data. That is empty if a tag is cut short.
func Skip(data []byte) []byte {
	for len(data) >= headerBytes && bytes.HasPrefix(data, []byte(Mark)) {
		size := 0
		for _, digit := range data[6:headerBytes] {
			size = size<<7 | int(digit&0x7f)
		}
		if data[5]&hasFooter != 0 {
			size += headerBytes
		}
		data = data[min(headerBytes+size, len(data)):]
	}
	return data
}
