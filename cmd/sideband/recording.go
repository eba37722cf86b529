package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/audiofile"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const recordingFormatsHelp = "A recording is WAV, AIFF, FLAC or MP3, whatever its name; other formats need ffmpeg or sox."

// tomlStart matches comments and then a table or a key.
var tomlStart = regexp.MustCompile(`^(\s|#.*\n)*(\[|[\w."' \t-]+=)`)

// readRecording takes maxSeconds as audiofile.Decode does.
func readRecording(ctx context.Context, path string, maxSeconds int) (*wav.Sound, error) {
	sound, warning, err := audiofile.Read(ctx, path, maxSeconds)
	if warning != "" {
		sayWarnings([]string{warning})
	}
	return sound, err
}

// isRecording reports whether an argument names a recording and not a patch or a setup. The content decides.
// Where it is neither, or cannot be seen, the name only chooses which reader explains that.
func isRecording(name string) bool {
	namesSound, namesTOML := audiofile.NamesSound(name), strings.EqualFold(filepath.Ext(name), ".toml")
	if entry, err := library.Find(name); errors.Is(err, library.ErrUnknown) || entry.Path != name {
		return namesSound
	}
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return !namesTOML // a pipe can be read only once, and sound is what is piped
	}
	head, err := readHead(name)
	switch {
	case err != nil:
		return namesSound
	case audiofile.IsSound(head):
		return true
	case audiofile.IsText(head):
		return namesSound && !tomlStart.MatchString(text.Decode(head))
	}
	return !namesTOML
}

func readHead(path string) ([]byte, error) {
	file, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, audiofile.HeadBytes))
}
