package window

import "errors"

// replyDescriptor is the file on which the process answers. GTK's modules may print on standard output.
const replyDescriptor = 3

// A request is the first JSON value on the process's standard input. Each later one is a size.
// The URL holds the editor's secret, so it is never on the command line, which other users can read.
type request struct {
	Parent uint64
	Size   size
	URL    string
}

// A size is in pixels.
type size struct{ Width, Height int }

// A reply is the process's only answer. It is the zero value once the view is embedded.
type reply struct {
	NoWebKit bool
	Reason   string
}

func replyFor(err error) reply {
	if err == nil {
		return reply{}
	}
	return reply{NoWebKit: errors.Is(err, ErrNoWebKit), Reason: err.Error()}
}

func (r reply) err() error {
	switch {
	case r.NoWebKit:
		return ErrNoWebKit
	case r.Reason != "":
		return errors.New(r.Reason)
	}
	return nil
}
