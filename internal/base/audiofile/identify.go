package audiofile

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/sideband-synth/sideband/internal/base/flac"
	"github.com/sideband-synth/sideband/internal/base/id3"
	"github.com/sideband-synth/sideband/internal/base/mp3"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// A format is a kind of file. The zero value is one that is not known.
type format struct {
	name    string // with its article
	soxType string // where sox cannot tell by itself
}

var (
	formatWAV  = format{name: "a WAV file"}
	formatAIFF = format{name: "an AIFF file"}
	formatFLAC = format{name: "a FLAC file"}
	formatMP3  = format{name: "an MP3 file"}
	formatMIDI = format{name: "a MIDI file"}
	formatMP2  = format{name: "an MP1 or MP2 file", soxType: "mp2"}
	formatAAC  = format{name: "an AAC file"}
)

// marks are how files start. A question mark stands for any byte.
var marks = []struct {
	pattern string
	format  format
}{
	{"RIFF????WAVE", formatWAV},
	{"RIFX????WAVE", formatWAV},
	{"RF64????WAVE", formatWAV},
	{"BW64????WAVE", formatWAV},
	{"FORM????AIFF", formatAIFF},
	{"FORM????AIFC", formatAIFF},
	{flac.Mark, formatFLAC},
	{"MThd", formatMIDI},
	{"RIFF????RMID", formatMIDI},
	{"RIFF????AVI ", format{name: "an AVI file"}},
	{"OggS", format{name: "an Ogg file"}},
	{"caff", format{name: "a CAF file"}},
	{"riff\x2e\x91\xcf\x11", format{name: "a Wave64 file", soxType: "w64"}},
	{"????ftyp", format{name: "an MP4 or M4A file"}},
	{"\x1a\x45\xdf\xa3", format{name: "a WebM or Matroska file"}},
	{"\x30\x26\xb2\x75", format{name: "a WMA file"}},
	{"wvpk", format{name: "a WavPack file"}},
	{"MAC ", format{name: "a Monkey's Audio file"}},
	{".snd", format{name: "an AU file"}},
	{"#!AMR", format{name: "an AMR file"}},
	{"FLV\x01", format{name: "an FLV file"}},
	{"\x00\x00\x01\xba", format{name: "an MPEG video file"}},
}

// identify also returns the file without the tags before it.
func identify(file []byte) (found format, body []byte) {
	body = id3.Skip(file)
	// Some taggers leave more padding than the tag counts.
	if unpadded := bytes.TrimLeft(body, "\x00"); bytes.HasPrefix(unpadded, []byte(flac.Mark)) {
		return formatFLAC, unpadded
	}
	for _, mark := range marks {
		if startsWith(body, mark.pattern) {
			return mark.format, body
		}
	}
	if mp3.IsIn(body[:min(len(body), HeadBytes)]) {
		return formatMP3, body
	}
	if IsText(body) { // the mark of UTF-16 is also the start of an MPEG header
		return format{}, body
	}
	return byMPEGHeader(body), body
}

func startsWith(data []byte, pattern string) bool {
	for i := range len(pattern) {
		if i == len(data) || pattern[i] != '?' && pattern[i] != data[i] {
			return false
		}
	}
	return true
}

// byMPEGHeader goes by the layer that follows the eleven ones of a header. AAC has layer 0.
func byMPEGHeader(data []byte) format {
	if len(data) < 2 || data[0] != 0xff || data[1] < 0xe0 {
		return format{}
	}
	return [...]format{formatAAC, formatMP3, formatMP2, formatMP2}[data[1]>>1&3]
}

// IsSound reports whether the first HeadBytes of a file show a format of recordings.
func IsSound(head []byte) bool {
	found, body := identify(head)
	isTagged := len(body) < len(head) && !IsText(head)
	return isTagged || found != format{} && found != formatMIDI
}

// IsText reports whether a file starts as text does, in any encoding that package text reads.
func IsText(head []byte) bool {
	const sampleBytes, escape = 4096, 0x1b
	return !strings.ContainsFunc(text.Decode(head[:min(len(head), sampleBytes)]), func(r rune) bool {
		return r < ' ' && r != escape && !unicode.IsSpace(r)
	})
}
