// Package protocol declares all that passes between the editor's page and its server.
// The page's types in page/src/protocol.ts are generated from it.
//
// A page calls commands, and watches topics. A topic is sent whole whenever it has changed, so a
// page that falls behind or connects again needs only the latest. The page reads null as an empty
// list, so a pointer here is always omitempty.
package protocol

import "encoding/json"

//go:generate go run ./internal/typescript ../page/src/protocol.ts

// A Command is the name of a call that takes Args and answers with a Result.
type Command[Args, Result any] string

// A Topic is the name of a value that a page can watch.
type Topic[Value any] string

// An Upload is the name of a call that takes a file, which is posted to /upload/NAME?file=FILENAME.
// The answer is a Message with a Result or an Error.
type Upload[Result any] string

// None is the arguments or the result of a command that has none.
type None struct{}

// A Request is a page's call of a command.
type Request struct {
	// ID comes back with the answer. A request without one gets none.
	ID      int             `json:"id,omitempty"`
	Command string          `json:"command"`
	Args    json.RawMessage `json:"args"`
}

// A Message from the server is a topic's value, a notice, or the answer to a request.
// The topics that a request has changed are sent before its answer.
type Message struct {
	Topic string          `json:"topic,omitempty"`
	Value json.RawMessage `json:"value,omitempty"`

	Notice string `json:"notice,omitempty"`

	ID     int             `json:"id,omitempty"`
	Result json.RawMessage `json:"result,omitempty"`
	// Error is a sentence for the player, or one line for each mistake in a text.
	Error string `json:"error,omitempty"`
}

// Watch replaces the topics that the page gets.
const Watch Command[Watching, None] = "watch"

// Watching names topics.
type Watching struct {
	Topics []string `json:"topics"`
}

// Quit ends the program.
const Quit Command[None, None] = "quit"

// Farewell is the status with which the server closes a socket as the program ends.
const Farewell = 4000
