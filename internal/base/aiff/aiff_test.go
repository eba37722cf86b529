package aiff

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"testing"
)

const rate44100 = "\x40\x0e\xac\x44\x00\x00\x00\x00\x00\x00"

func chunk(name, body string) string {
	return string(binary.BigEndian.AppendUint32([]byte(name), uint32(len(body)))) + body
}

func form(kind string, chunks ...string) string { return chunk("FORM", kind+strings.Join(chunks, "")) }

// common describes two mono frames.
func common(bits byte, rest string) string {
	return chunk("COMM", "\x00\x01\x00\x00\x00\x02\x00"+string(bits)+rest)
}

func sound(samples string) string { return chunk("SSND", strings.Repeat("\x00", 8)+samples) }

func compressed(name string, bits byte, samples string) string {
	return form("AIFC", chunk("FVER", "\xa2\x80\x51\x40"), common(bits, rate44100+name+"\x00\x00"), sound(samples))
}

const samples16 = "\x40\x00\x80\x00"

var common16 = common(16, rate44100)

// goodFiles all hold the samples 0.5 and -1.
var goodFiles = map[string]string{
	"8 bits":        form("AIFF", common(8, rate44100), sound("\x40\x80")),
	"12 bits":       form("AIFF", common(12, rate44100), sound(samples16)),
	"24 bits":       form("AIFF", common(24, rate44100), sound("\x40\x00\x00\x80\x00\x00")),
	"sound first":   form("AIFF", sound(samples16), common16),
	"odd chunk":     form("AIFF", chunk("NAME", "abc")+"\x00", common16, sound(samples16), chunk("ID3 ", "tags")),
	"forgotten pad": form("AIFF", chunk("NAME", "abc"), common16, sound(samples16)),
	"offset":        form("AIFF", common16, chunk("SSND", "\x00\x00\x00\x02\x00\x00\x00\x08xx"+samples16+"fill")),
	"piped":         form("AIFF", chunk("COMM", "\x00\x01\x00\x00\x00\x00\x00\x10"+rate44100), chunk("SSND", "")) + sound(samples16)[8:],
	"NONE":          compressed("NONE", 16, samples16),
	"sowt":          compressed("sowt", 16, "\x00\x40\x00\x80"),
	"sowt, 24 bits": compressed("sowt", 24, "\x00\x00\x40\x00\x00\x80"),
	"raw":           compressed("raw ", 8, "\xc0\x00"),
	"in24":          compressed("in24", 16, "\x40\x00\x00\x80\x00\x00"),
	"23ni":          compressed("23ni", 32, "\x00\x00\x00\x40\x00\x00\x00\x80"),
	"FL32":          compressed("FL32", 32, "\x3f\x00\x00\x00\xbf\x80\x00\x00"),
	"fl64":          compressed("fl64", 64, "\x3f\xe0\x00\x00\x00\x00\x00\x00\xbf\xf0\x00\x00\x00\x00\x00\x00"),
}

// badFiles are keyed by what their errors must say.
var badFiles = map[string]string{
	"in its header":        "FORM",
	"no COMM chunk":        form("AIFF", sound(samples16)),
	"no SSND chunk":        form("AIFF", common16),
	"COMM chunk is cut":    form("AIFF", common(16, ""), sound(samples16)),
	"sample rate, 0 Hz":    form("AIFF", common(16, strings.Repeat("\x00", 10)), sound(samples16)),
	"sample rate, +Inf":    form("AIFF", common(16, "\x7f\xff"+rate44100[2:]), sound(samples16)),
	"40-bit integers":      form("AIFF", common(40, rate44100), sound(samples16)),
	"start after its end":  form("AIFF", common16, chunk("SSND", "\xff\xff\xff\xff\x00\x00\x00\x00")),
	`compressed as "ima4"`: compressed("ima4", 16, samples16),
}

func TestEveryKindOfAIFFGivesTheSameSound(t *testing.T) {
	for name, file := range goodFiles {
		got, warning, err := Decode([]byte(file))
		if err != nil || warning != "" || got.Rate != 44100 || !slices.Equal(got.Mono(), []float64{0.5, -1}) {
			t.Errorf("%s: got %+v, %q, %v", name, got, warning, err)
		}
	}
}

func TestG711TakesAByteWhateverDepthIsStated(t *testing.T) {
	for name, want := range map[string][]float64{"alaw": {32256.0 / 32768, -8.0 / 32768}, "ULAW": {5372.0 / 32768, -716.0 / 32768}} {
		if got, _, err := Decode([]byte(compressed(name, 16, "\xaa\x55"))); err != nil || !slices.Equal(got.Mono(), want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAFileThatIsCutShortGivesWhatItHas(t *testing.T) {
	file := goodFiles["NONE"]
	if got, warning, err := Decode([]byte(file[:len(file)-1])); err != nil || got.Frames() != 1 || !strings.Contains(warning, "cut short") {
		t.Errorf("got %+v, %q, %v", got, warning, err)
	}
}

func TestErrorsGiveTheCause(t *testing.T) {
	for cause, file := range badFiles {
		if _, _, err := Decode([]byte(file)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, file := range slices.Concat(slices.Collect(maps.Values(goodFiles)), slices.Collect(maps.Values(badFiles))) {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if got, _, err := Decode(file); err == nil && (got.Rate <= 0 || got.Frames()*len(got.Channels) > len(file)) {
			t.Fatalf("%d bytes gave %d frames at %d Hz", len(file), got.Frames(), got.Rate)
		}
	})
}
