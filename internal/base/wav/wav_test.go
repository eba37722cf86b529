package wav

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func pack(order binary.ByteOrder, values ...any) string {
	var out []byte
	for _, value := range values {
		out, _ = binary.Append(out, order, value)
	}
	return string(out)
}

func le(values ...any) string { return pack(binary.LittleEndian, values...) }

func chunk(name, body string) string { return name + le(uint32(len(body))) + body }

func riff(chunks ...string) string { return chunk("RIFF", "WAVE"+strings.Join(chunks, "")) }

func formatBody(tag, channels, bits uint16) string {
	frameBytes := channels * ((bits + 7) / 8)
	return le(tag, channels, uint32(44100), 44100*uint32(frameBytes), frameBytes, bits)
}

func mono(tag, bits uint16) string { return chunk("fmt ", formatBody(tag, 1, bits)) }

func extensible(tag uint32, bits uint16) string {
	return chunk("fmt ", formatBody(tagExtensible, 1, bits)+le(uint16(22), bits, uint32(4), tag, [12]byte{}))
}

var (
	pcm16   = mono(tagInteger, 16)
	samples = le(int16(1<<14), int16(-1<<15))
	data    = chunk("data", samples)
)

// goodFiles all hold the samples 0.5 and -1 at 44.1 kHz.
var goodFiles = map[string]string{
	"8 bits":           riff(mono(tagInteger, 8), chunk("data", "\xc0\x00")),
	"12 bits":          riff(mono(tagInteger, 12), data),
	"16 bits":          riff(pcm16, data),
	"24 bits":          riff(mono(tagInteger, 24), chunk("data", "\x00\x00\x40\x00\x00\x80")),
	"32 bits":          riff(mono(tagInteger, 32), chunk("data", le(int32(1<<30), int32(-1<<31)))),
	"float":            riff(mono(tagFloat, 32), chunk("data", le(float32(0.5), float32(-1)))),
	"double":           riff(mono(tagFloat, 64), chunk("data", le(0.5, -1.0))),
	"arecord's S24_LE": riff(in4Bytes, chunk("data", le(int32(1<<22), int32(-1<<23)))),
	"extensible":       riff(extensible(tagInteger, 16), data),
	"extensible float": riff(extensible(tagFloat, 64), chunk("data", le(0.5, -1.0))),
	"three channels":   riff(chunk("fmt ", formatBody(tagInteger, 3, 8)), chunk("data", "\xa0\xc0\xe0\x00\x00\x00")),
	"extra chunks":     riff(chunk("JUNK", "abc")+"\x00", pcm16, data, chunk("LIST", "INFO")),
	"forgotten pad":    riff(chunk("bext", "abc"), pcm16, data),
	"data first":       riff(data, pcm16),
	"streamed":         riff(pcm16, "data\xff\xff\xff\xff"+samples),
	"never finished":   "RIFF\x00\x00\x00\x00WAVE" + pcm16 + chunk("data", "") + samples,
	"cut in a frame":   riff(pcm16, "data"+le(uint32(1000))+samples+"\x01"),
	"RF64": "RF64\xff\xff\xff\xffWAVE" + chunk("ds64", le(uint64(0), uint64(4))) + pcm16 +
		"data\xff\xff\xff\xff" + samples + chunk("LIST", "INFO"),
	"big-endian": "RIFX\x00\x00\x00\x00WAVEfmt " +
		pack(binary.BigEndian, uint32(16), uint16(1), uint16(1), uint32(44100), uint32(88200), uint16(2), uint16(16)) +
		"data\x00\x00\x00\x04\x40\x00\x80\x00",
}

// badFiles are keyed by what their errors must say.
var badFiles = map[string]string{
	"empty":                   "",
	"not a WAV":               "hello, this is text",
	"compressed as ADPCM":     riff(mono(2, 4), data),
	"compressed as MP3":       riff(extensible(0x55, 0), data),
	"unknown encoding 0x1234": riff(mono(0x1234, 16), data),
	"no format chunk":         riff(data),
	"no data chunk":           riff(pcm16, "JUNK\xff\xff\xff\xff"),
	"chunk is cut short":      riff(mono(tagExtensible, 16), data),
	"no channels":             riff(chunk("fmt ", formatBody(tagInteger, 0, 16)), data),
	"sample rate, 0 Hz":       riff(chunk("fmt ", le(uint16(1), uint16(1), [12]byte{})), data),
	"16-bit floats":           riff(mono(tagFloat, 16), data),
	"0-bit integers":          riff(mono(tagInteger, 0), data),
	"channel 1 is NaN":        riff(mono(tagFloat, 64), chunk("data", le(math.NaN()))),
	"channel 1 is 1e+300":     riff(mono(tagFloat, 64), chunk("data", le(1e300))),
}

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "note.wav")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantError(t *testing.T, path, cause string) {
	t.Helper()
	_, err := Read(path)
	if err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error()[len(path):], cause) {
		t.Errorf("got %v, want the path and %q", err, cause)
	}
}

func TestEveryKindOfWAVGivesTheSameSound(t *testing.T) {
	for name, file := range goodFiles {
		sound, err := Read(write(t, file))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.Equal(sound.Mono(), []float64{0.5, -1}) || sound.Seconds() != 2.0/44100 {
			t.Errorf("%s: got %+v", name, sound)
		}
	}
}

func TestErrorsNameTheFileAndTheCause(t *testing.T) {
	for cause, file := range badFiles {
		wantError(t, write(t, file), cause)
	}
	huge := write(t, riff(pcm16, data))
	if err := os.Truncate(huge, MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	wantError(t, huge, "larger than the limit of 256 MiB")
}

func TestTagsAfterAnEmptyDataChunkAreNotSound(t *testing.T) {
	sound, err := Decode([]byte(riff(pcm16, chunk("data", ""), chunk("LIST", "INFO"))))
	if err != nil || sound.Frames() != 0 {
		t.Errorf("got %+v, %v", sound, err)
	}
}

func TestG711GivesTheStandardsLevels(t *testing.T) {
	for tag, want := range map[uint16][]float64{
		tagALaw:  {-5504, -8, 8, 32256, 848},
		tagMuLaw: {-32124, -716, 716, 5372, 0},
	} {
		for _, format := range []string{mono(tag, 8), extensible(uint32(tag), 8)} {
			sound, err := Decode([]byte(riff(format, chunk("data", "\x00\x55\xd5\xaa\xff"))))
			if err != nil || !slices.EqualFunc(sound.Mono(), want, func(got, level float64) bool { return got*32768 == level }) {
				t.Errorf("tag %d: got %+v, %v", tag, sound, err)
			}
		}
	}
}

// in4Bytes is the format chunk of arecord -f S24_LE.
var in4Bytes = chunk("fmt ", le(uint16(tagInteger), uint16(1), uint32(44100), uint32(4*44100), uint16(4), uint16(24)))

func TestTwentyFourBitsKeepTheirLevelAtEitherEndOfFourBytes(t *testing.T) {
	junk := func(x int32) int32 { return x * 7919 >> 3 & 0xff }
	for name, c := range map[string]struct {
		format  string
		peak    float64
		store   func(int32) int32
		warning string
	}{
		"arecord":                 {in4Bytes, 0.5, func(x int32) int32 { return x }, ""},
		"arecord, padded by zero": {in4Bytes, 0.5, func(x int32) int32 { return x & 0xffffff }, ""},
		"arecord, padded by junk": {in4Bytes, 0.5, func(x int32) int32 { return x&0xffffff | junk(x)<<24 }, ""},
		"arecord from 16 bits":    {in4Bytes, 0.5, func(x int32) int32 { return x &^ 0xff }, ""},
		"at the top":              {in4Bytes, 0.5, func(x int32) int32 { return x << 8 }, ""},
		"at the top, over junk":   {in4Bytes, 0.5, func(x int32) int32 { return x<<8 | junk(x) }, ""},
		"quiet and extensible":    {extensible(tagInteger, 32), 0.001, func(x int32) int32 { return x << 8 }, ""},
		"quiet in 32 bits":        {mono(tagInteger, 32), 0.001, func(x int32) int32 { return x << 8 }, ""},
		"quiet in all 32 bits":    {mono(tagInteger, 32), 0.001, func(x int32) int32 { return x<<8 | 1 }, maybeLow24},
	} {
		var want []float64
		var stored []int32
		for i := range 200 {
			want = append(want, c.peak*math.Sin(float64(i)/10))
			stored = append(stored, c.store(int32(want[i]*(1<<23))))
		}
		sound, warning, err := DecodeWithWarning([]byte(riff(c.format, chunk("data", le(stored)))))
		if err != nil || warning != c.warning || !slices.EqualFunc(sound.Mono(), want, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }) {
			t.Errorf("%s: got %v, %q or other samples", name, err, warning)
		}
	}
}

func TestOnlyAFileThatIsCutShortGetsAWarning(t *testing.T) {
	for name, file := range goodFiles {
		if _, warning, _ := DecodeWithWarning([]byte(file)); strings.Contains(warning, "cut short") != (name == "cut in a frame") {
			t.Errorf("%s: the warning is %q", name, warning)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, files := range []map[string]string{goodFiles, badFiles} {
		for _, file := range files {
			f.Add([]byte(file))
		}
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		sound, err := Decode(file)
		if err != nil {
			return
		}
		if sound.Rate <= 0 || sound.Frames()*len(sound.Channels) > len(file) {
			t.Fatalf("%d bytes gave %d frames at %d Hz", len(file), sound.Frames(), sound.Rate)
		}
		for _, sample := range sound.Mono() {
			if math.IsNaN(sample) || math.IsInf(sample, 0) {
				t.Fatalf("a sample is %g", sample)
			}
		}
	})
}
