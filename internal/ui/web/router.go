package web

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// A router has all that a page can call or watch. It does not change once the server listens.
type router struct {
	commands map[string]command
	topics   map[string]topic
	uploads  map[string]upload
	owners   map[protocol.OwnerKind]fieldOwner
	params   map[string]protocol.Param
	// afterAnswer has what a command does only once its answer is on its way.
	afterAnswer map[string]func()
}

// A pace says when a command runs.
type pace uint8

const (
	// inTurn commands run one after another, in the order in which their page sent them.
	inTurn pace = iota
	// atOnce commands overtake those, and must never wait.
	atOnce
	// aside commands may take seconds, and hold no other up.
	aside
)

type command struct {
	pace pace
	run  func(c *client, args json.RawMessage) (json.RawMessage, error)
}

// A topic is worked out for each page that watches it, after each of its commands and about 30 times a second.
type topic func(c *client, state session.State) (json.RawMessage, error)

type upload struct {
	maxBytes int64
	run      func(ctx context.Context, fileName string, contents []byte) (json.RawMessage, error)
}

func newRouter() *router {
	return &router{
		commands: map[string]command{}, topics: map[string]topic{}, uploads: map[string]upload{},
		owners: map[protocol.OwnerKind]fieldOwner{}, params: map[string]protocol.Param{}, afterAnswer: map[string]func(){},
	}
}

// onCommand adds a command that has a result.
func onCommand[Args, Result any](r *router, name protocol.Command[Args, Result], pace pace, run func(*client, Args) (Result, error)) {
	r.commands[string(name)] = command{pace, func(c *client, encoded json.RawMessage) (json.RawMessage, error) {
		var args Args
		if err := json.Unmarshal(encoded, &args); err != nil {
			return nil, fmt.Errorf("the arguments of %s are not valid: %w", name, err)
		}
		return encode(run(c, args))
	}}
}

// onAction adds a command that has none.
func onAction[Args any](r *router, name protocol.Command[Args, protocol.None], pace pace, run func(*client, Args) error) {
	onCommand(r, name, pace, func(c *client, args Args) (protocol.None, error) { return protocol.None{}, run(c, args) })
}

// onTopic adds a topic. Its value must be quick to work out, and must not wait for the disk.
func onTopic[Value any](r *router, name protocol.Topic[Value], value func(*client, session.State) Value) {
	r.topics[string(name)] = func(c *client, state session.State) (json.RawMessage, error) {
		return json.Marshal(value(c, state))
	}
}

// onCostlyTopic adds a topic whose value is worked out only when its version differs from the last.
func onCostlyTopic[Value any, Version comparable](r *router, name protocol.Topic[Value],
	version func(*client, session.State) Version, value func(*client, session.State) Value,
) {
	type cached struct {
		version Version
		encoded json.RawMessage
	}
	var caches perClient[cached]
	r.topics[string(name)] = func(c *client, state session.State) (encoded json.RawMessage, err error) {
		cache, now := caches.of(c), version(c, state)
		if cache.encoded == nil || cache.version != now {
			cache.version = now
			cache.encoded, err = json.Marshal(value(c, state))
		}
		return cache.encoded, err
	}
}

// onUpload adds a call that takes a file. Its context ends if the page gives up.
func onUpload[Result any](r *router, name protocol.Upload[Result], maxBytes int64,
	run func(ctx context.Context, fileName string, contents []byte) (Result, error),
) {
	r.uploads[string(name)] = upload{maxBytes, func(ctx context.Context, fileName string, contents []byte) (json.RawMessage, error) {
		return encode(run(ctx, fileName, contents))
	}}
}

func encode[Result any](result Result, err error) (json.RawMessage, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}
