package text

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// windows1252 is what Windows puts at 0x80 to 0x9F, where Latin-1 has only
// control codes. Curly quotes and dashes are among them.
var windows1252 = []rune("€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ")

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns a text file as UTF-8 with LF line ends and no byte-order mark.
// It reads UTF-8, UTF-16 in either byte order with or without a mark, and
// Latin-1 with the Windows additions.
func Decode(b []byte) string {
	var s string
	if order := utf16Order(b); order != nil {
		s = fromUTF16(b, order)
	} else {
		s = fromBytes(b)
	}
	s = strings.TrimLeft(s, "\uFEFF")
	if strings.Contains(s, "\r") {
		s = lineEnds.Replace(s)
	}
	return s
}

// utf16Order returns nil unless b is UTF-16. Without a mark, the sign of that
// is the zero half of each ASCII character.
func utf16Order(b []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(b, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(b, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	var zeros [2]int
	for i, c := range b {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch halfTheUnits := len(b) / 4; {
	case zeros[1] > max(halfTheUnits, zeros[0]):
		return binary.LittleEndian
	case zeros[0] > max(halfTheUnits, zeros[1]):
		return binary.BigEndian
	}
	return nil
}

func fromUTF16(b []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(b)/2)
	for i := range units {
		units[i] = order.Uint16(b[2*i:])
	}
	return string(utf16.Decode(units))
}

// fromBytes keeps what is UTF-8 and takes every other byte for Latin-1, so a
// file that two editors have worked on reads well too.
func fromBytes(b []byte) string {
	if utf8.Valid(b) {
		return string(b)
	}
	var out strings.Builder
	for len(b) > 0 {
		r, size := utf8.DecodeRune(b)
		if r == utf8.RuneError && size == 1 {
			r = rune(b[0])
			if i := int(r) - utf8.RuneSelf; i < len(windows1252) {
				r = windows1252[i]
			}
		}
		out.WriteRune(r)
		b = b[size:]
	}
	return out.String()
}
