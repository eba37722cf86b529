package match

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/audiofile"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

// Subcommand is the argument with which the program must call Serve.
const Subcommand = "match-process"

// MaxDecodedSeconds is how much of a file is worth decoding for a match.
const MaxDecodedSeconds = maxFileSeconds

const (
	// A process of its own collects garbage before its heap passes apartHeapBytes, and has no more than apartThreads.
	apartHeapBytes, apartThreads = 512 << 20, 4
	// highestRate bounds the samples in a file of maxFileSeconds.
	highestRate = 384000
)

// The parent writes an order and then the file to the child's standard input, and reads news from its output.
type order struct {
	Name, Source string
	Key, Layers  int
}

type news struct {
	Share   float64
	Result  *Result
	Fault   string
	Warning string
}

// Apart is Match for the contents of a recording's file, in a process of its own with a low priority and half of the
// processors. So neither its work nor its garbage holds up a program that is playing. The result has no Picture.
// The warning is that of audiofile.Decode.
func Apart(ctx context.Context, file []byte, options Options) (result *Result, warning string, err error) {
	program, err := os.Executable()
	if err != nil {
		return nil, "", err
	}
	heading, err := json.Marshal(order{options.Name, options.Source, options.Key, options.Layers})
	if err != nil {
		return nil, "", err
	}
	cmd := exec.CommandContext(ctx, program, Subcommand)
	cmd.Stdin = io.MultiReader(bytes.NewReader(heading), bytes.NewReader(file))
	cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", min(max(runtime.NumCPU()/2, 1), apartThreads)))
	output, err := cmd.StdoutPipe()
	if err == nil {
		err = startInBackground(cmd)
	}
	if err != nil {
		return nil, "", fmt.Errorf("the match could not start: %w", err)
	}
	var latest news
	for lines := json.NewDecoder(output); lines.Decode(&latest) == nil; {
		if options.Progress != nil {
			options.Progress(latest.Share)
		}
	}
	switch err := cmd.Wait(); {
	case ctx.Err() != nil:
		return nil, "", ctx.Err()
	case latest.Fault != "":
		return nil, "", errors.New(latest.Fault)
	case latest.Result == nil:
		return nil, "", errors.Join(errors.New("the match ended before it was done"), err)
	}
	return latest.Result, latest.Warning, nil
}

// Serve is the child's half of Apart. If the parent has gone, the next news that it writes ends it.
func Serve(ctx context.Context) error {
	debug.SetGCPercent(400) // the search makes spectrograms by the thousand
	debug.SetMemoryLimit(apartHeapBytes)
	toParent := json.NewEncoder(os.Stdout)
	result, warning, err := serve(ctx, os.Stdin, func(share float64) {
		if toParent.Encode(news{Share: share}) != nil {
			os.Exit(1)
		}
	})
	if err != nil {
		return toParent.Encode(news{Fault: strings.TrimSuffix(err.Error(), chordRemedy)})
	}
	return toParent.Encode(news{Share: 1, Result: result, Warning: warning})
}

func serve(ctx context.Context, input io.Reader, progress func(float64)) (result *Result, warning string, err error) {
	var o order
	heading := json.NewDecoder(input)
	if err := heading.Decode(&o); err != nil {
		return nil, "", err
	}
	file, err := io.ReadAll(io.LimitReader(io.MultiReader(heading.Buffered(), input), wav.MaxBytes))
	if err != nil {
		return nil, "", err
	}
	sound, warning, err := audiofile.Decode(ctx, file, MaxDecodedSeconds)
	if err != nil {
		return nil, "", err
	}
	if sound.Rate > highestRate {
		return nil, "", fmt.Errorf("its sample rate is %d Hz, and the limit is %d Hz", sound.Rate, highestRate)
	}
	result, err = Match(ctx, sound, Options{Name: o.Name, Source: o.Source, Key: o.Key, Layers: o.Layers, Progress: progress})
	return result, warning, err
}
