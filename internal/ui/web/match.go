package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/lab/match"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// maxRecordingBytes hold three minutes of 24-bit stereo at 48 kHz, uncompressed. What a file decodes to has a limit of its own.
	maxRecordingBytes = 50 << 20
	// matchLayers take about four times as long as one, and halve the error on real instruments.
	matchLayers     = 3
	maxMatchLetters = 48
	// matchPatience is how long a match waits for one that has just been cancelled to end.
	matchPatience = time.Second
)

// A matcher matches one recording at a time, for all pages. Any goroutine may call its methods.
type matcher struct {
	session *session.Session
	turn    chan struct{} // is full during a match
	percent atomic.Int32
}

func addMatch(r *router, s *session.Session) {
	m := &matcher{session: s, turn: make(chan struct{}, 1)}
	onUpload(r, protocol.MatchRecording, maxRecordingBytes, m.match)
	onTopic(r, protocol.MatchProgressTopic, func(*client, session.State) protocol.MatchProgress {
		return protocol.MatchProgress{Percent: int(m.percent.Load())}
	})
}

func (m *matcher) match(ctx context.Context, fileName string, contents []byte) (protocol.Matched, error) {
	select {
	case m.turn <- struct{}{}:
	case <-time.After(matchPatience):
		return protocol.Matched{}, errors.New("another recording is being matched; try again when it is done")
	}
	defer func() {
		m.percent.Store(0)
		<-m.turn
	}()
	name := matchName(fileName)
	result, warning, err := match.Apart(ctx, contents, match.Options{
		Name: name, Source: "a recording", Key: match.AnyKey, Layers: matchLayers,
		Progress: func(share float64) { m.percent.Store(int32(100 * share)) },
	})
	if err != nil {
		return protocol.Matched{}, err
	}
	p, err := patch.Parse("match.toml", result.TOML)
	if err == nil {
		_, err = m.session.OpenPatch(p)
	}
	fit := fitInWords(result)
	if warning != "" {
		fit += " Warning: " + strings.TrimSuffix(warning, ".") + "."
	}
	return protocol.Matched{Name: name, Fit: fit}, err
}

// matchName makes a patch's name out of whatever a file was called.
func matchName(fileName string) string {
	base := library.BaseName(fileName)
	letters := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == unicode.ReplacementChar {
			return ' '
		}
		return r
	}, strings.TrimSuffix(base, path.Ext(base))))
	return cmp.Or(strings.TrimSpace(string(letters[:min(len(letters), maxMatchLetters)])), "Match")
}

func fitInWords(result *match.Result) string {
	const veryClose, good = 0.1, 0.25
	var fit string
	switch {
	case result.Error <= veryClose:
		fit = "A very close fit"
	case result.Error <= good:
		fit = "A good fit"
	case result.Error <= match.PoorFit:
		fit = "A fair fit"
	default:
		fit = "Only a rough likeness"
	}
	layers := "one layer"
	if count := len(result.Layers); count > 1 {
		layers = fmt.Sprint(count, " layers")
	}
	return fmt.Sprintf("%s, with %s: its spectrum differs from the recording's by %.0f%%. Hold %s for %.1f s to compare them.",
		fit, layers, 100*result.Error, text.KeyName(result.Key), result.HoldSeconds)
}
