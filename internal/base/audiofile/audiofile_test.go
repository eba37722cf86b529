package audiofile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	id3Tag = "ID3\x04\x00\x00\x00\x00\x00\x03abc"
	// Each of these has one frame at 8 kHz.
	tinyWAV  = "RIFF\x00\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x40\x1f\x00\x00\x01\x00\x08\x00data\xff\xff\xff\xff\xc0"
	tinyAIFF = "FORM\x00\x00\x00\x00AIFFCOMM\x00\x00\x00\x12\x00\x01\x00\x00\x00\x01\x00\x08\x40\x0b\xfa\x00\x00\x00\x00\x00\x00\x00" +
		"SSND\x00\x00\x00\x09\x00\x00\x00\x00\x00\x00\x00\x00\x40"
)

func contents(t testing.TB, path string) string {
	t.Helper()
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

// ownFormats gives files with their frames.
func ownFormats(t testing.TB) map[string]int {
	flac, mp3 := contents(t, "../flac/testdata/8-bit.flac"), contents(t, "../mp3/testdata/mpeg2.5.mp3")
	return map[string]int{
		tinyWAV: 1, tinyAIFF: 1, flac: 600, mp3: 2400,
		id3Tag + id3Tag + flac: 600, id3Tag + "\x00\x00" + flac: 600, id3Tag + tinyWAV: 1, id3Tag + mp3: 2400, "junk\n" + mp3: 2400,
	}
}

func TestTheContentDecidesAndNeedsNoConverter(t *testing.T) {
	t.Setenv("PATH", "")
	for file, frames := range ownFormats(t) {
		sound, warning, err := Read(t.Context(), write(t, filepath.Join(t.TempDir(), "note.ogg"), file), 0)
		if err != nil || warning != "" || sound.Frames() != frames || !IsSound([]byte(file)) {
			t.Errorf("%.20q: got %v, %q or another length", file, err, warning)
		}
	}
}

func TestErrorsNameTheFileAndTheCause(t *testing.T) {
	t.Setenv("PATH", "")
	path := filepath.Join(t.TempDir(), "note.wav")
	expect := func(cause string) {
		t.Helper()
		if _, _, err := Read(t.Context(), path, 0); err == nil || !strings.HasPrefix(err.Error(), path+": ") || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want the path and %q", err, cause)
		}
	}
	for cause, file := range map[string]string{
		"is empty":              "",
		"it holds text":         "#EXTM3U\nother.wav\n",
		"; it holds text":       "\xff\xfea\x00=\x001\x00",
		"a MIDI file":           "MThd\x00\x00\x00\x06",
		"ID3 tag and no sound":  id3Tag[:12],
		"FLAC file ends":        "fLaC\x00",
		"MP3 file has no sound": "\xff\xfb\x90\x00\x00",
		"an Ogg file; reading it needs ffmpeg or": "OggS\x00",
		"an AAC file":                            "\xff\xf1\x00\x01\x02\x00\x00",
		"as GSM; reading it needs ffmpeg or sox": strings.Replace(tinyWAV, "\x01", "\x31", 1),
		"other formats need ffmpeg or sox":       "\x00\x00\x01\x02\x03",
	} {
		write(t, path, file)
		expect(cause)
	}
	if err := os.Truncate(path, wav.MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	expect("larger than 256 MiB")
}

func FuzzDecode(f *testing.F) {
	f.Setenv("PATH", "")
	for file := range ownFormats(f) {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if _, _, err := Decode(t.Context(), file, 1); err == nil && !IsSound(file) {
			t.Error("a file that decodes is not taken for sound")
		}
	})
}
