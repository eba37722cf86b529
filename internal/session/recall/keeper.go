package recall

import (
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"sync"
	"sync/atomic"
	"time"
)

const (
	restTime  = 200 * time.Millisecond // after a write, so that a knob's sweep costs only a few
	retryTime = 2 * time.Second        // after a failure
	slowTime  = 5 * time.Second        // a write that takes this long gets a warning
	closeTime = time.Second            // the most that Close waits
)

// A writer is a store.
type writer interface {
	write(State) error
	close()
}

// A Keeper keeps the latest state that it is given on disk, on a goroutine of its own. A disk that
// fails or is slow gets one warning, and is tried again. Any goroutine may call any method.
type Keeper struct {
	folder string
	store  writer

	warn   func(string)
	warned sync.Once

	latest  atomic.Pointer[State]
	changed chan struct{}
	closed  sync.Once
	closing chan struct{}
	done    chan struct{}
}

// NewKeeper touches no file until it is given a state. Any goroutine may call warn.
func NewKeeper(folder string, warn func(string)) *Keeper {
	return startKeeper(folder, &store{folder: folder}, warn)
}

func startKeeper(folder string, store writer, warn func(string)) *Keeper {
	k := &Keeper{
		folder: folder, store: store, warn: warn,
		changed: make(chan struct{}, 1), closing: make(chan struct{}), done: make(chan struct{}),
	}
	go k.run()
	return k
}

// Keep has a state written, unless it is the same as the one before. It never waits.
func (k *Keeper) Keep(state State) {
	// This is quick, since what has not changed is shared, and so equal by its address.
	if before := k.latest.Swap(&state); before == nil || !reflect.DeepEqual(*before, state) {
		k.wake()
	}
}

func (k *Keeper) wake() {
	select {
	case k.changed <- struct{}{}:
	default:
	}
}

// Close waits a short while for the latest state to be written, and lets go of the folder.
func (k *Keeper) Close() {
	k.closed.Do(func() { close(k.closing) })
	select {
	case <-k.done:
	case <-time.After(closeTime):
		k.warnOfSlowDisk()
	}
}

func (k *Keeper) run() {
	defer close(k.done)
	defer k.store.close()
	for k.awaitChange() {
		pause := restTime
		if err := k.writeLatest(); err != nil {
			k.warnOnce(fmt.Sprintf("This performance is not kept for --resume in %s: %v.", k.folder, causeOf(err)))
			if k.isClosing() {
				return
			}
			k.wake()
			pause = retryTime
		}
		select {
		case <-time.After(pause):
		case <-k.closing:
		}
	}
}

// awaitChange is false once the keeper is closed and has nothing left to write.
func (k *Keeper) awaitChange() bool {
	select {
	case <-k.changed:
		return true
	case <-k.closing:
	}
	select {
	case <-k.changed:
		return true
	default:
		return false
	}
}

func (k *Keeper) isClosing() bool {
	select {
	case <-k.closing:
		return true
	default:
		return false
	}
}

func (k *Keeper) writeLatest() error {
	defer time.AfterFunc(slowTime, k.warnOfSlowDisk).Stop()
	return k.store.write(*k.latest.Load())
}

func (k *Keeper) warnOfSlowDisk() {
	k.warnOnce("The disk under " + k.folder + " is slow, so --resume may miss the latest changes.")
}

func (k *Keeper) warnOnce(warning string) { k.warned.Do(func() { k.warn(warning) }) }

// causeOf leaves out the name of the draft, which means nothing to the player.
func causeOf(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
