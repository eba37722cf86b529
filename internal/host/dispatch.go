package host

import (
	"io"
	"sync"
)

// takeCommands obeys commands on two goroutines, so that MIDI never waits while a patch is
// parsed and compiled: events as they are read, and edits from a queue.
// It returns the first error, or nil when the input closes, even in mid-command.
func takeCommands(in io.Reader, obey func(command) error) error {
	edits := editQueue{filled: make(chan struct{}, 1)}
	ended := make(chan error, 2)
	go func() {
		ended <- readCommands(in, &edits, obey)
		close(edits.filled)
	}()
	go func() { ended <- edits.drain(obey) }()
	return <-ended
}

func readCommands(in io.Reader, edits *editQueue, obey func(command) error) error {
	var c command
	for {
		var err error
		c, err = readCommand(in, c)
		if closed := err != nil; closed {
			return nil
		}
		if c.isOfEdit() {
			edits.put(c)
		} else if err := obey(c); err != nil {
			return err
		}
	}
}

// An editQueue carries commands from one goroutine, which never waits, to another.
// The size of the parent's journal bounds it.
type editQueue struct {
	mu      sync.Mutex
	waiting []byte
	filled  chan struct{} // holds a token while drain has not seen all that is waiting
}

func (q *editQueue) put(c command) {
	q.mu.Lock()
	q.waiting = append(q.waiting, c...)
	q.mu.Unlock()
	wake(q.filled)
}

// drain returns at an error, or once filled is closed. It trades two buffers with put, and so makes no garbage.
func (q *editQueue) drain(obey func(command) error) error {
	var batch []byte
	for range q.filled {
		q.mu.Lock()
		batch, q.waiting = q.waiting, batch[:0]
		q.mu.Unlock()
		if err := obeyAll(batch, obey); err != nil {
			return err
		}
	}
	return nil
}

func obeyAll(commands []byte, obey func(command) error) error {
	for len(commands) > 0 {
		var c command
		c, commands = nextCommand(commands)
		if err := obey(c); err != nil {
			return err
		}
	}
	return nil
}
