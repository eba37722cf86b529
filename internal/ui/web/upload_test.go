package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
)

func TestAnUploadIsAnsweredInWordsWhateverGoesWrong(t *testing.T) {
	s := newSite(t, func(r *router) {
		onUpload(r, "echo", 1024, func(_ context.Context, fileName string, contents []byte) (string, error) {
			switch fileName {
			case "panic":
				panic("on purpose")
			case "wrong":
				return "", errors.New("that is wrong")
			}
			return fileName + ": " + string(contents), nil
		})
	})
	large := strings.Repeat("x", 1025)
	for _, test := range []struct {
		target string
		body   io.Reader
		want   string
	}{
		{"echo?file=a.toml", strings.NewReader("text"), `{"result":"a.toml: text"}`},
		{"echo?file=wrong", nil, `{"error":"that is wrong"}`},
		{"echo?file=panic", nil, "on purpose"},
		{"echo?file=a", strings.NewReader(large), "the most is 1 kB"},
		{"echo?file=a", io.MultiReader(strings.NewReader(large)), "the most is 1 kB"}, // of a length that is not told
		{"echo?file=" + large, nil, "name is too long"},
		{"unknown?file=a", nil, "no such file"},
	} {
		if answer := s.request("POST /upload/"+test.target+"&secret=SECRET", test.body); !strings.Contains(answer.body, test.want) {
			t.Errorf("%.30s is answered with %q", test.target, answer.body)
		}
	}
}

func TestUploadsAreLimitedAndEndWhenThePageGivesUp(t *testing.T) {
	var running atomic.Int64
	s := newSite(t, func(r *router) {
		onUpload(r, "slow", 1024, func(ctx context.Context, _ string, _ []byte) (int, error) {
			running.Add(1)
			<-ctx.Done()
			return 0, ctx.Err()
		})
	})
	ctx, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	for range maxUploads {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, s.address("/upload/slow?secret=SECRET"), strings.NewReader("text"))
		s.must(err)
		go func() { _, _ = new(http.Transport).RoundTrip(request) }() //nolint:bodyclose // it is given up
	}
	s.await("the uploads", func() bool { return running.Load() == maxUploads })
	if answer := s.request("POST /upload/slow?secret=SECRET", nil); answer.status != http.StatusTooManyRequests {
		t.Errorf("one upload too many is answered with %+v", answer)
	}
	giveUp()
	s.await("their end", func() bool { return len(s.uploads) == 0 })
}
