package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/coder/websocket"
	"golang.org/x/time/rate"

	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const (
	maxRequestBytes = 4 << 20
	// Ten fingers on a screen that reports 240 times a second make 2,400 requests a second.
	requestsPerSecond = 3000
	bytesPerSecond    = 2 << 20
	maxQueued         = 1024
	maxAnswers        = 256
	maxAsides         = 8
)

// read takes requests until the page has gone. One that comes too soon, or finds the queue full, is not
// dropped, since it may end a note: the page is not read until there is room.
func (k *socket) read() {
	defer close(k.turns)
	requests := rate.NewLimiter(requestsPerSecond, requestsPerSecond)
	bytes := rate.NewLimiter(bytesPerSecond, maxRequestBytes+1)
	for {
		_, encoded, err := k.conn.Read(k.open)
		if err != nil || requests.Wait(k.open) != nil || bytes.WaitN(k.open, len(encoded)) != nil {
			return
		}
		var request protocol.Request
		if err := json.Unmarshal(encoded, &request); err != nil {
			_ = k.conn.Close(websocket.StatusInvalidFramePayloadData, "that is not a request")
			return
		}
		k.dispatch(request)
	}
}

func (k *socket) dispatch(request protocol.Request) {
	if request.Args == nil {
		request.Args = json.RawMessage("{}")
	}
	switch command, known := k.router.commands[request.Command]; {
	case request.Command == string(protocol.Watch):
		k.finish(request, json.RawMessage("{}"), k.watch(request.Args))
	case !known:
		k.finish(request, nil, fmt.Errorf("there is no command %.40q", request.Command))
	case command.pace == atOnce:
		k.runCommand(request)
	case command.pace == aside:
		k.runAside(request)
	case k.room.Acquire(k.client.ctx, int64(len(request.Args))) == nil:
		k.turns <- request
	}
}

// watch leaves out the names that are not topics, as a page from another version may have.
func (k *socket) watch(args json.RawMessage) error {
	var watching protocol.Watching
	if err := json.Unmarshal(args, &watching); err != nil {
		return fmt.Errorf("the arguments of %s are not valid: %w", protocol.Watch, err)
	}
	var names []string
	for _, name := range watching.Topics {
		if k.router.topics[name] != nil && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	k.watched.Store(&names)
	return nil
}

func (k *socket) runTurns() {
	for request := range k.turns {
		if k.client.ctx.Err() == nil {
			k.client.session.Paced(func() { k.runCommand(request) })
		}
		k.room.Release(int64(len(request.Args)))
	}
}

func (k *socket) runAside(request protocol.Request) {
	select {
	case k.asides <- struct{}{}:
		go func() {
			var result json.RawMessage
			var err error
			k.client.session.Paced(func() { result, err = k.call(request) })
			<-k.asides
			k.finish(request, result, err)
		}()
	default:
		k.finish(request, nil, errors.New("too much is under way; try again in a moment"))
	}
}

func (k *socket) runCommand(request protocol.Request) {
	result, err := k.call(request)
	k.finish(request, result, err)
	if after := k.router.afterAnswer[request.Command]; after != nil && err == nil {
		after()
	}
}

func (k *socket) call(request protocol.Request) (json.RawMessage, error) {
	return recovering(request.Command, func() (json.RawMessage, error) {
		return k.router.commands[request.Command].run(k.client, request.Args)
	})
}

// finish has the topics worked out again, and then the answer sent if one is wanted.
func (k *socket) finish(request protocol.Request, result json.RawMessage, err error) {
	if request.ID != 0 {
		select {
		case k.answers <- answerTo(request.ID, result, err):
		case <-k.open.Done():
		}
	}
	select {
	case k.stale <- struct{}{}:
	default:
	}
}
