//go:build unix

package audiofile

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// These tests run the real programs, which `scripts/setup.sh formats` installs.

// inStudio moves to a new folder with source.wav: a second of tones and bursts of noise, which call for short blocks.
func inStudio(t *testing.T, programs ...string) {
	for _, program := range append(programs, "sox") {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	t.Chdir(t.TempDir())
	shell(t, "sox -R -r 48000 -c 2 -n -b 24 source.wav synth 1 noise noise synth square amod 5 0 0 5 "+
		"synth 1 sawtooth mix 440 sawtooth mix 200-900 vol 0.6")
}

func shell(t *testing.T, command string) {
	t.Helper()
	if said, err := exec.Command("sh", "-c", command).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, said)
	}
}

// keepOnPath hides every other program.
func keepOnPath(t *testing.T, programs ...string) {
	folder := t.TempDir()
	for _, program := range programs {
		path, _ := exec.LookPath(program)
		if err := os.Symlink(path, filepath.Join(folder, program)); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", folder)
}

// expectSame runs a command that writes the files in and want.wav, and reads the first with only some programs at hand.
func expectSame(t *testing.T, command string, tolerance float64, programs ...string) {
	t.Run(strings.ReplaceAll(command, "/", ""), func(t *testing.T) {
		shell(t, "rm -f in want.wav; "+command)
		want, err := wav.Read("want.wav")
		if err != nil {
			t.Fatal(err)
		}
		keepOnPath(t, programs...)
		got, warning, err := Read(t.Context(), "in", 0)
		if err != nil || warning != "" {
			t.Fatal(err, warning)
		}
		if got.Rate != want.Rate || len(got.Channels) != len(want.Channels) || got.Frames() != want.Frames() || got.Seconds() < 0.9 {
			t.Fatalf("got %d × %d at %d Hz, want %d × %d at %d", len(got.Channels), got.Frames(), got.Rate, len(want.Channels), want.Frames(), want.Rate)
		}
		for c, channel := range got.Channels {
			for i, sample := range channel {
				if math.Abs(float64(sample-want.Channels[c][i])) > tolerance {
					t.Fatalf("frame %d of channel %d is %g, want %g", i, c+1, sample, want.Channels[c][i])
				}
			}
		}
	})
}

func TestMP3IsDecodedAsLAMEDecodesIt(t *testing.T) {
	inStudio(t, "lame")
	for _, rate := range []int{8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000} {
		for _, flags := range []string{"-V4 -m m", "-V0 -m j", "--abr 48 -m f -p"} {
			command := fmt.Sprintf("lame --resample %d %s source.wav in && lame --mp3input --decode in want.wav", rate, flags)
			expectSame(t, command, 2.0/(1<<15)) // LAME gives 16 bits
		}
	}
}

func TestFLACIsDecodedExactly(t *testing.T) {
	inStudio(t, "flac")
	for _, format := range []string{"-b 8 -c 1", "-b 16 -r 24000", "-b 24 -c 6", "-b 32"} {
		for _, flags := range []string{"-0", "-8 -P 2000000", "--lax -l 32 -b 65535 -r 15"} {
			expectSame(t, fmt.Sprintf("sox source.wav %s want.wav && flac %s -c want.wav | cat >in", format, flags), 0)
		}
	}
}

const (
	ffmpegWrites = "ffmpeg -nostdin -i source.wav %s in && ffmpeg -nostdin -i in -c:a pcm_f32le want.wav"
	soxWrites    = "sox source.wav %s in && sox %s in -e floating-point want.wav"
)

func TestAIFFAndG711AreDecodedAsFFmpegDecodesThem(t *testing.T) {
	inStudio(t, "ffmpeg")
	for _, flags := range []string{"s24be -f aiff", "s16le -f aiff", "f32be -f aiff", "alaw -f aiff", "mulaw -f wav", "alaw -ac 6 -f wav"} {
		expectSame(t, fmt.Sprintf(ffmpegWrites, "-c:a pcm_"+flags), 0)
	}
}

func TestFFmpegConvertsOtherFormats(t *testing.T) {
	inStudio(t, "ffmpeg")
	for _, flags := range []string{"-f ogg", "-f ipod", "-f tta", "-c:a adpcm_ms -f wav", "-c:a adpcm_ima_qt -f aiff"} {
		expectSame(t, fmt.Sprintf(ffmpegWrites, flags), 0, "ffmpeg")
	}
}

func TestSoxConvertsOtherFormats(t *testing.T) {
	inStudio(t)
	for kind, flags := range map[string]string{"ogg": "", "caf": "", "w64": "", "wav": "-e ima-adpcm"} {
		expectSame(t, fmt.Sprintf(soxWrites, flags+" -t "+kind, "-t "+kind), 0, "sox")
	}
}

func TestAPlaylistOpensNothing(t *testing.T) {
	inStudio(t, "ffmpeg")
	// The last line makes it no text, so that it gets as far as the converters.
	write(t, "list.m3u", "ffconcat version 1.0\nfile source.wav\n#\x01\x02\x03\x00\x00\x00\n")
	if _, _, err := Read(t.Context(), "list.m3u", 0); err == nil || !strings.Contains(err.Error(), "none of the formats for recordings") {
		t.Errorf("got %v", err)
	}
}
