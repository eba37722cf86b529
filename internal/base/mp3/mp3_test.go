package mp3

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

var (
	limit    = pcm.Limit{Bytes: 1 << 20}
	fixtures = map[string]struct{ rate, channels int }{"mpeg1": {44100, 2}, "mpeg2": {22050, 2}, "mpeg2.5": {8000, 1}, "free": {32000, 1}}
)

func fixture(t testing.TB, name string) string {
	t.Helper()
	file, err := os.ReadFile("testdata/" + name + ".mp3")
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func decoded(t *testing.T, file, wantWarning string) *wav.Sound {
	t.Helper()
	sound, warning, err := Decode([]byte(file), limit)
	if err != nil || !strings.Contains(warning, wantWarning) || wantWarning == "" && warning != "" {
		t.Fatalf("got %v and the warning %q, want the warning %q", err, warning, wantWarning)
	}
	return sound
}

// packetsOf includes the info tag.
func packetsOf(file string) (packets []string) {
	s := newScanner([]byte(file))
	for p, ok := s.next(); ok; p, ok = s.next() {
		packets = append(packets, string(p.data))
	}
	return packets
}

func TestEachVersionGivesItsTonesOnTheirVeryFrames(t *testing.T) {
	for name, want := range fixtures {
		sound := decoded(t, fixture(t, name), "")
		if sound.Rate != want.rate || len(sound.Channels) != want.channels || sound.Frames() != want.rate*3/10 {
			t.Fatalf("%s: %d frames of %d channels at %d Hz", name, sound.Frames(), len(sound.Channels), sound.Rate)
		}
		for c, channel := range sound.Channels {
			var power, missed float64
			for i, sample := range channel {
				tone := 0.5 * math.Sin(2*math.Pi*float64(220*(c+2)*max(i-want.rate/10, 0))/float64(want.rate))
				power += tone * tone
				missed += math.Pow(float64(sample)-tone, 2)
			}
			// A shift of one frame would leave -24 dB. At a constant bit rate LAME turns the sound down by up to 5%.
			if db := 10 * math.Log10(missed/power); db > -40 && (name != "free" || db > -25) {
				t.Errorf("%s, channel %d: the error is %.1f dB", name, c+1, db)
			}
		}
	}
}

func TestTagsAndJunkAroundTheSoundChangeNothing(t *testing.T) {
	file := fixture(t, "mpeg1")
	want := decoded(t, file, "")
	picture := fixture(t, "mpeg2")[:1024] // which looks as much like sound as bytes can
	for name, dressed := range map[string]string{
		"ID3v2":         "ID3\x04\x00\x00\x00\x00\x08\x00" + picture + file,
		"ID3v1":         file + "TAG" + strings.Repeat("\xff\xfb\x90\x00", 31) + "\xff",
		"APE":           file + "APETAGEX" + strings.Repeat("\xff\xfb\x90\x00 ", 300),
		"a lone header": "junk\xff\xfb\x90\x00" + strings.Repeat("\x00", 999) + file,
	} {
		if got := decoded(t, dressed, ""); !slices.Equal(got.Mono(), want.Mono()) {
			t.Errorf("%s: got %d other frames for %d", name, got.Frames(), want.Frames())
		}
	}
}

func TestWhatIsLeftOfABrokenFileComesWithAWarning(t *testing.T) {
	file := fixture(t, "mpeg1")
	whole, packets := decoded(t, file, ""), packetsOf(file)
	start, rest := strings.Join(packets[:8], ""), strings.Join(packets[9:], "")
	for _, cut := range []string{start, start + packets[8][:50]} {
		if got := decoded(t, cut, "cut short"); got.Frames() != 7*1152-576-decoderDelay || !slices.Equal(got.Mono(), whole.Mono()[:got.Frames()]) {
			t.Errorf("got %d frames, or other ones", got.Frames())
		}
	}
	decoded(t, start[len(packets[0]):]+packets[8][:50], "cut short")
	decoded(t, start+"\x00"+packets[8][1:]+rest, "damaged at 0.18 s")
	decoded(t, start+packets[8][:6]+strings.Repeat("\xff", 30)+packets[8][36:]+rest, "damaged at 0.18 s")
	decoded(t, file+fixture(t, "mpeg2"), "rate changes")
	decoded(t, rest, "") // as a radio stream starts
	if _, _, err := Decode([]byte(packets[0]), limit); !errors.Is(err, errNoSound) {
		t.Errorf("a tag alone gives %v", err)
	}
}

func TestMonoPacketsInAStereoFileSoundOnBothSides(t *testing.T) {
	const silentStereo = "\xff\xe3\x18\x00" // 8 kbit/s at 8 kHz, in 72 bytes
	file := fixture(t, "mpeg2.5")
	want := decoded(t, file, "").Channels[0]
	sound := decoded(t, file+strings.Repeat(silentStereo+strings.Repeat("\x00", 68), 3), "")
	if len(sound.Channels) != 2 || !slices.Equal(sound.Channels[0][:len(want)], want) || !slices.Equal(sound.Channels[1][:len(want)], want) {
		t.Errorf("got %d channels, or other samples", len(sound.Channels))
	}
}

func TestALongSoundIsRefused(t *testing.T) {
	_, _, err := Decode([]byte(strings.Repeat(fixture(t, "mpeg1"), 4)), pcm.Limit{Bytes: 1 << 20, Seconds: 1})
	if _, ok := errors.AsType[*pcm.TooLongError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestIntensityStereoPansTheBandsAboveTheRightChannel(t *testing.T) {
	for _, c := range []struct {
		rateIndex, position int
		left, right         float64
	}{
		{0, 0, 0, 1}, {0, 3, 0.5, 0.5}, {0, 4, 0.634, 0.366}, {0, 6, 1, 0}, {0, 7, 1, 0},
		{3, 0, 1, 1}, {3, 1, 0.841, 1}, {3, 4, 1, 0.707}, {3, 7, 1, 0},
	} {
		g := granule{bands: newBands(c.rateIndex, longBlock)}
		var positions scalefactors
		for i := range 21 {
			positions.values[i], positions.widths[i] = c.position, 3
		}
		lines := [2]spectrum{{0: 1, 100: 1, 575: 1}, {20: 1}}
		toLeftRight(header{rateIndex: c.rateIndex, intensity: true}, &g, &positions, &lines)
		for line, want := range map[int][2]float64{0: {1, 0}, 100: {c.left, c.right}, 575: {c.left, c.right}} {
			if math.Hypot(float64(lines[0][line])-want[0], float64(lines[1][line])-want[1]) > 1e-3 {
				t.Errorf("%+v: line %d is %g and %g", c, line, lines[0][line], lines[1][line])
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for name := range fixtures {
		packets := packetsOf(fixture(f, name))
		f.Add([]byte(packets[0] + strings.Join(packets[3:6], "")))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		sound, _, err := Decode(file, pcm.Limit{Bytes: 1 << 16})
		if err != nil {
			return
		}
		for _, sample := range sound.Mono() {
			if math.IsNaN(sample) || math.IsInf(sample, 0) {
				t.Fatalf("a sample is %g", sample)
			}
		}
	})
}
