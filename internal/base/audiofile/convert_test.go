//go:build unix

package audiofile

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/pcm"
)

// mockConverters makes shell scripts the only converters, and returns their folder. In a script, $WAV is a good file.
func mockConverters(t *testing.T, ffmpeg, sox string) string {
	folder := t.TempDir()
	start := "#!/bin/sh\nPATH='" + os.Getenv("PATH") + "'\ncd '" + folder + "'\n"
	write(t, filepath.Join(folder, "ffmpeg"), start+ffmpeg)
	write(t, filepath.Join(folder, "sox"), start+sox)
	t.Setenv("WAV", write(t, filepath.Join(folder, "good.wav"), tinyWAV))
	t.Setenv("PATH", folder)
	return folder
}

func TestSoxIsTriedAfterFFmpegAndNeitherLearnsTheName(t *testing.T) {
	const keep = `{ echo "$@"; cat; } >>seen; `
	folder := mockConverters(t, keep+"exit 1", keep+`cat "$WAV"`)
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	sound, _, err := Read(t.Context(), write(t, filepath.Join(folder, "-secret.m3u"), "OggS"), 0)
	if err != nil || sound.Frames() != 1 {
		t.Fatalf("got %+v, %v", sound, err)
	}
	if seen := contents(t, filepath.Join(folder, "seen")); strings.Count(seen, "OggS") != 2 || strings.Contains(seen, "secret") {
		t.Errorf("the converters saw %q", seen)
	}
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestComplaintsAreQuotedWithoutEscapes(t *testing.T) {
	mockConverters(t, `printf '[cache @ 0x1] no size\n[ogg @ 0x2] bad\033[2J page\nmore\n' >&2; exit 1`, "exit 3")
	want := "this is an Ogg file; ffmpeg could not read it (bad\ufffd[2J page), and sox could not read it (exit status 3)"
	if _, _, err := Decode(t.Context(), []byte("OggS"), 0); err == nil || err.Error() != want {
		t.Errorf("got %q", err)
	}
}

func TestAConverterThatComplainsAndGoesOnGivesAWarning(t *testing.T) {
	mockConverters(t, `echo lost a page >&2; cat "$WAV"`, "exit 1")
	if _, warning, err := Decode(t.Context(), []byte("OggS"), 0); err != nil || !strings.HasSuffix(warning, "ffmpeg says: lost a page") {
		t.Errorf("got %q, %v", warning, err)
	}
}

func TestAnEndlessConverterIsStoppedAtTheLimit(t *testing.T) {
	mockConverters(t, `exec cat "$WAV" /dev/zero`, `cat "$WAV"`)
	_, _, err := Decode(t.Context(), []byte("OggS"), 2)
	if _, ok := errors.AsType[*pcm.TooLongError](err); !ok || !strings.Contains(err.Error(), "limit of 2 s") {
		t.Errorf("got %v", err)
	}
}

func TestAStuckConverterEndsWithTheContext(t *testing.T) {
	started := filepath.Join(mockConverters(t, "echo >started; exec sleep 3600", "exit 1"), "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = os.ReadFile(started)
		cancel()
	}()
	if _, _, err := Decode(ctx, []byte("OggS"), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAnEndlessDeviceIsRefusedByItsStart(t *testing.T) {
	if _, _, err := Read(t.Context(), "/dev/zero", 0); err == nil || !strings.Contains(err.Error(), unknownFormat) {
		t.Errorf("got %v", err)
	}
}
