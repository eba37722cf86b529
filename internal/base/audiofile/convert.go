package audiofile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	// convertTime is how long each converter may run.
	convertTime = 30 * time.Second

	// ffmpegFormats hold their own sound. Playlists and scripts, which name other files, are left out.
	ffmpegFormats = "ogg,mov,matroska,caf,w64,wav,aiff,au,asf,wv,ape,tta,tak,shn,mpc,mpc8,aac,loas,ac3,eac3,dts,mp3,flac,amr," +
		"avi,flv,mpeg,mpegts,rm,voc,iff,dsf,ircam,nistsphere,sox"
)

// A converter is a program that reads a recording on its standard input, and writes a WAV file of floats to its output.
// It is never told a file's name.
type converter struct {
	program   string
	arguments func(format) string
}

var converters = []converter{
	// The cache lets ffmpeg seek, as MP4 needs. It may use no other protocol, so it can open no file or address.
	{"ffmpeg", func(format) string {
		return "-nostdin -v error -protocol_whitelist cache,pipe -format_whitelist " + ffmpegFormats +
			" -read_ahead_limit -1 -i cache:pipe:0 -map 0:a:0 -map_metadata -1 -c:a pcm_f32le -f wav pipe:1"
	}},
	// sox knows a playlist only by its name.
	{"sox", func(f format) string {
		arguments := "-V1 - -t wav -e floating-point -b 32 -"
		if f.soxType != "" {
			return "-t " + f.soxType + " " + arguments
		}
		return arguments
	}},
}

// convert tries each converter that is on the path. The reason says why one is needed.
func convert(ctx context.Context, file []byte, f format, reason string, limit pcm.Limit) (*wav.Sound, string, error) {
	var failures []string
	for _, c := range converters {
		if _, err := exec.LookPath(c.program); err != nil {
			continue
		}
		sound, warning, err := c.run(ctx, file, f, limit)
		if _, tooLong := errors.AsType[*pcm.TooLongError](err); err == nil || tooLong {
			return sound, warning, err
		}
		if ctx.Err() != nil {
			return nil, "", ctx.Err()
		}
		failures = append(failures, fmt.Sprintf("%s could not read it (%v)", c.program, err))
	}
	switch {
	case failures != nil:
		return nil, "", fmt.Errorf("%s; %s", reason, strings.Join(failures, ", and "))
	case f == format{}:
		return nil, "", fmt.Errorf("%s; other formats need ffmpeg or sox, and neither is on the path", reason)
	}
	return nil, "", fmt.Errorf("%s; reading it needs ffmpeg or sox, and neither is on the path: install one, or convert it to WAV or FLAC", reason)
}

func (c converter) run(ctx context.Context, file []byte, f format, limit pcm.Limit) (sound *wav.Sound, warning string, err error) {
	input, err := newScratchFile() // not a pipe, because sox seeks
	if err != nil {
		return nil, "", err
	}
	defer input.discard()
	if _, err := input.WriteAt(file, 0); err != nil {
		return nil, "", err
	}
	if _, err := input.Seek(0, io.SeekStart); err != nil { // on Windows the write has moved it
		return nil, "", err
	}
	ctx, stop := context.WithTimeout(ctx, convertTime)
	defer stop()
	output, err := newSpool(limit, stop)
	if err != nil {
		return nil, "", err
	}
	defer output.file.discard()

	var said complaints
	cmd := exec.CommandContext(ctx, c.program, strings.Fields(c.arguments(f))...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = input.File, output, &said
	cmd.Env = append(os.Environ(), "SOX_OPTS=", "AV_LOG_FORCE_NOCOLOR=1")
	cmd.WaitDelay = time.Second
	switch err := cmd.Run(); {
	case output.err != nil:
		return nil, "", output.err
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, "", fmt.Errorf("it was stopped after %.0f s", convertTime.Seconds())
	case err != nil:
		return nil, "", errors.New(cmp.Or(said.first(), err.Error()))
	}
	sound, err = output.decode()
	switch {
	case err != nil:
		return nil, "", err
	case sound.Frames() == 0:
		return nil, "", errors.New(cmp.Or(said.first(), "it found no sound"))
	case said.first() != "":
		warning = fmt.Sprintf("the file may be damaged; %s says: %s", c.program, said.first())
	}
	return sound, warning, nil
}
