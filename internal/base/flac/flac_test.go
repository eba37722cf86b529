package flac

import (
	"bytes"
	"crypto/md5"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
	"github.com/sideband-synth/sideband/internal/base/pcm"
)

var (
	limit = pcm.Limit{Bytes: 8 << 20}
	// fixtures come from the reference encoder. The precision is in bits.
	fixtures = map[string]struct{ rate, channels, bits, precision int }{
		"8-bit": {11025, 1, 8, 8}, "16-in-24-bit": {44100, 2, 24, 16}, "32-bit": {176400, 2, 32, 24}, "8-channel": {37000, 8, 16, 16},
	}
)

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	file, err := os.ReadFile("testdata/" + name + ".flac")
	if err != nil {
		t.Fatalf("%v; testdata/make.sh writes it", err)
	}
	return file
}

// encoded gives a file as it would lie on a disk, and as it would leave a pipe.
func encoded(t testing.TB, rate, bits int, data []byte) (whole, piped []byte) {
	t.Helper()
	e, err := NewEncoder(rate, bits)
	if err != nil {
		t.Fatal(err)
	}
	piped = e.Header()
	for block := range slices.Chunk(data, BlockFrames*2*bits/8) {
		piped = append(piped, e.Block(block)...)
	}
	header := e.Header()
	return slices.Concat(header, piped[len(header):]), piped
}

func stereo(bits, frames int, signal func(frame float64) (left, right float64)) []byte {
	data, l, r := make([]byte, frames*2*bits/8), make([]float32, frames), make([]float32, frames)
	for i := range frames {
		left, right := signal(float64(i))
		l[i], r[i] = float32(left), float32(right)
	}
	pcm.NewEncoder(bits)(data, l, r)
	return data
}

func chord(i float64) (left, right float64) {
	return 0.3*math.Sin(i/3) + 0.3*math.Sin(i/2), 0.3 * math.Sin(i/1.1)
}

func expectRoundTrip(t *testing.T, rate, bits int, data []byte) (size int) {
	t.Helper()
	want, _ := pcm.Layout{Order: binary.LittleEndian, Channels: 2, Rate: rate, Bits: bits, SampleBytes: bits / 8}.Decode(data)
	whole, piped := encoded(t, rate, bits, data)
	for _, file := range [][]byte{whole, piped} {
		sound, warning, err := Decode(file, limit)
		if err != nil || warning != "" || sound.Rate != rate || !slices.EqualFunc(sound.Channels, want, slices.Equal) {
			t.Fatalf("%d bits at %d Hz: got %v, %q or other samples", bits, rate, err, warning)
		}
	}
	info, _, _ := readMetadata(whole)
	if digest := md5.Sum(data); len(data) > 0 && (info.frames != len(want[0]) || !bytes.Contains(whole, digest[:])) {
		t.Fatalf("the header says %d frames of %d, or lacks the digest", info.frames, len(want[0]))
	}
	return len(whole)
}

func TestTheReferenceEncodersFilesGiveTheirTones(t *testing.T) {
	for name, want := range fixtures {
		sound, warning, err := Decode(fixture(t, name), limit)
		if err != nil || warning != "" {
			t.Fatalf("%s: %v %s", name, err, warning)
		}
		if sound.Rate != want.rate || sound.Bits != want.bits || len(sound.Channels) != want.channels || sound.Frames() != 600 {
			t.Fatalf("%s: %d frames of %d channels, %d bits, %d Hz", name, sound.Frames(), len(sound.Channels), sound.Bits, sound.Rate)
		}
		for c, channel := range sound.Channels {
			for i, sample := range channel {
				tone := 0.5 * math.Sin(2*math.Pi*float64((440+c%2)*i)/float64(want.rate))
				if math.Abs(float64(sample)-tone) > math.Ldexp(1, 1-want.precision) {
					t.Fatalf("%s: frame %d of channel %d is %g, want %g", name, i, c+1, sample, tone)
				}
			}
		}
	}
}

func TestEverySignalComesBackWholeAndSmaller(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := func() float64 { return 2*random.Float64() - 1 }
	for name, c := range map[string]struct {
		signal    func(float64) (float64, float64)
		mostShare float64
	}{
		"silence":       {func(float64) (float64, float64) { return 0, 0 }, 0.01},
		"chord":         {chord, 0.5},
		"centred noise": {func(float64) (float64, float64) { x := noise(); return x, x }, 0.6},
		"noise":         {func(float64) (float64, float64) { return noise(), noise() }, 1.01},
		"opposed steps": {func(i float64) (float64, float64) { x := 99 * math.Sin(i/50); return x, -x }, 0.8},
		"a click":       {func(i float64) (float64, float64) { return max(1-math.Abs(i-700), 0), 0 }, 0.1},
	} {
		for _, bits := range []int{16, 24} {
			data := stereo(bits, 2*BlockFrames+777, c.signal)
			if share := float64(expectRoundTrip(t, 48000, bits, data)) / float64(len(data)); share > c.mostShare {
				t.Errorf("%s in %d bits takes %.2f of its size", name, bits, share)
			}
		}
	}
}

func TestAnyRateAndLengthIsKept(t *testing.T) {
	for _, rate := range []int{8000, 11025, 100001, 384000} {
		for _, frames := range []int{0, 1, 2, 5, 16, BlockFrames} {
			expectRoundTrip(t, rate, 24, stereo(24, frames, chord))
		}
	}
}

func TestBlockNumbersAreCodedAsUTF8Is(t *testing.T) {
	for _, number := range []rune{0, 0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000} {
		var w bitstream.Writer
		if writeBlockNumber(&w, int64(number)); string(w.Bytes()) != string(number) {
			t.Errorf("%#x is % x", number, w.Bytes())
		}
	}
}

func TestEscapedPartitionsHoldPlainNumbers(t *testing.T) {
	var w bitstream.Writer
	for _, field := range [][2]int64{{0, 2}, {1, 4}, {15, 4}, {3, 5}, {-4, 3}, {3, 3}, {15, 4}, {0, 5}} {
		w.Put(field[0], int(field[1]))
	}
	if got := []int64{9, 9, 9, 9}; !readResidual(&bitstream.Reader{Data: w.Bytes()}, got, 0) || !slices.Equal(got, []int64{-4, 3, 0, 0}) {
		t.Errorf("got %d", got)
	}
}

func TestEncodingMakesNoGarbage(t *testing.T) {
	e, _ := NewEncoder(48000, 24)
	data := stereo(24, BlockFrames, chord)
	if count := testing.AllocsPerRun(5, func() { e.Block(data) }); count != 0 {
		t.Errorf("a block allocates %g times", count)
	}
}

func TestAFileThatIsCutShortIsReadAndOneThatIsDamagedIsNot(t *testing.T) {
	whole, piped := encoded(t, BlockFrames, 16, stereo(16, 3*BlockFrames, chord)) // a block lasts a second
	twoBlocks, _ := encoded(t, BlockFrames, 16, stereo(16, 2*BlockFrames, chord))
	damaged := slices.Clone(whole)
	damaged[len(twoBlocks)-1] ^= 1
	guessed := slices.Clone(piped)
	guessed[22] = 0x7f // in the length
	tag := []byte("TAG" + strings.Repeat("\xff", 125))
	for _, c := range []struct {
		file    []byte
		seconds float64
		says    string
	}{
		{slices.Concat(whole, tag), 3, ""},
		{slices.Concat(piped, tag), 3, ""},
		{guessed, 3, ""},
		{whole[:len(twoBlocks)], 2, "only its first 2.00 s"},
		{piped[:len(piped)-1], 2, "only its first 2.00 s"},
		{damaged, 0, "damaged at 1.00 s"},
		{whole[:60], 0, "no whole block"},
		{whole[:20], 0, "ends before its sound starts"},
	} {
		var seconds float64
		sound, said, err := Decode(c.file, limit)
		if err != nil {
			said = err.Error()
		} else {
			seconds = sound.Seconds()
		}
		if seconds != c.seconds || !strings.Contains(said, c.says) || c.says == "" && said != "" {
			t.Errorf("got %g s and %q, want %g s and %q", seconds, said, c.seconds, c.says)
		}
	}
}

func TestLongSilenceIsRefusedBeforeItTakesMemory(t *testing.T) {
	_, file := encoded(t, 8000, 16, make([]byte, 4*BlockFrames))
	header := len(streamInfo{}.header([md5.Size]byte{}))
	file = append(file, bytes.Repeat(file[header:], 20_000)...) // three hours
	for _, limit := range []pcm.Limit{{Bytes: 64 << 20}, {Bytes: 1 << 40, Seconds: 120}} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := Decode(file, limit)
		runtime.ReadMemStats(&after)
		if _, ok := errors.AsType[*pcm.TooLongError](err); !ok || after.TotalAlloc-before.TotalAlloc > 1<<20 {
			t.Errorf("%+v: got %v after %d bytes", limit, err, after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for name := range fixtures {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if sound, _, err := Decode(file, limit); err == nil && (sound.Rate <= 0 || sound.Frames()*len(sound.Channels) > limit.Bytes) {
			t.Fatalf("got %d frames at %d Hz", sound.Frames(), sound.Rate)
		}
		// Few changes leave the checksums right, so a subframe is also read without them.
		if _, blocks, err := readMetadata(file); err == nil && len(blocks) > 6 {
			d := decoder{restores: true}
			d.readSubframe(&bitstream.Reader{Data: blocks[6:]}, make([]int64, 1+int(blocks[0])), 4+int(blocks[1])%30)
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(stereo(16, 64, chord), false)
	f.Add(stereo(24, 99, chord), true)
	f.Fuzz(func(t *testing.T, data []byte, deep bool) {
		bits := 16
		if deep {
			bits = 24
		}
		expectRoundTrip(t, 44100, bits, data[:len(data)-len(data)%(2*bits/8)])
	})
}
