package audioout

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"time"
)

const closeTime = 500 * time.Millisecond // for the fade, and again for the driver

// Config chooses an output. The zero value is the default device at low latency.
type Config struct {
	// Device is a device's name or part of it, in any letter case, or a sound
	// system's name for its default device. "HOST:NAME" looks in one sound system only.
	Device string
	// Rate is in Hz. If it is 0 or the device refuses it, the device's own is used.
	Rate int
	// BufferFrames is the length of one callback; 0 leaves the choice open.
	BufferFrames int
	// Outputs are the channels for left and right, counted from 1. The same
	// one twice gets a mono mix. Zeros mean the first two.
	Outputs [2]int
	// FollowServer makes BufferFrames a wish: where a sound server runs at another
	// length, the Source is asked for that. Cutting or joining its buffers gains nothing.
	FollowServer bool
	// ResizeServer has Open set a JACK server on Linux to BufferFrames, for all its clients and until it is set again.
	ResizeServer bool
}

// Info is what a Stream really got. Under a sound server, all but Rate and Outputs can change.
type Info struct {
	Device       Device
	Rate         int
	Outputs      [2]int
	Latency      time.Duration // from the callback to the socket, as the device reports it
	BufferFrames int           // how many the device takes at a time
	// Priority is the audio thread's once it plays: "real-time" or "normal", or "" outside Linux.
	Priority string
	// Advice, if there is any, is a sentence on how to get a better route to this device.
	Advice string
}

// A driver is an open device. Any goroutine may call info, and until close, fault.
type driver interface {
	start() error
	info() Info
	fault() error // nil until the device is known to have gone
	close()
}

// A Stream plays a Source on a device. One goroutine calls Start and Close; any
// may call the rest.
type Stream struct {
	config  Config
	driver  driver
	feed    feed
	lost    chan struct{}
	cause   error // set before lost is closed
	closing chan struct{}
	watcher sync.WaitGroup
	once    sync.Once
}

// Open claims a device. Build the source for the rate in Info, then call Start.
func Open(config Config) (*Stream, error) {
	devices, err := devicesFor(config.Device)
	if err != nil {
		return nil, err
	}
	var failure error
	for _, device := range candidates(devices, config.Device) {
		stream := &Stream{lost: make(chan struct{}), closing: make(chan struct{})}
		err := stream.open(device, config)
		if err == nil {
			return stream, nil
		}
		failure = cmp.Or(failure, fmt.Errorf("cannot open audio device %q: %w", device.Name, err))
	}
	switch {
	case failure != nil:
		return nil, failure
	case config.Device != "":
		return nil, fmt.Errorf("no audio device matches %q", config.Device)
	case len(devices) > 0:
		return nil, errors.New("no audio device is the default")
	}
	return nil, errors.New("no audio device was found; connect a sound card, or start a sound server (PipeWire, PulseAudio or JACK)")
}

func (s *Stream) open(device Device, config Config) (err error) {
	if config.Outputs == [2]int{} {
		config.Outputs = [2]int{1, min(2, device.Channels)}
	}
	for _, output := range config.Outputs {
		if output < 1 || output > device.Channels {
			return fmt.Errorf("it has no output %d; its outputs are 1 to %d", output, device.Channels)
		}
	}
	config.Rate = cmp.Or(config.Rate, device.Rate)
	s.config = config
	s.driver, err = openDriver(device, config, &s.feed)
	if err != nil && config.Rate != device.Rate {
		config.Rate = device.Rate
		s.driver, err = openDriver(device, config, &s.feed)
	}
	return err
}

// Info describes the stream.
func (s *Stream) Info() Info { return s.driver.info() }

// Start begins calling source from the audio thread, and asks for real-time
// priority for that thread. Without it the stream plays all the same.
func (s *Stream) Start(source Source) error {
	if s.config.BufferFrames > 0 && !s.config.FollowServer {
		source = inBlocks(source, s.config.BufferFrames)
	}
	info := s.Info()
	s.feed.prepare(source, info)
	if err := s.driver.start(); err != nil {
		return fmt.Errorf("cannot start audio device %q: %w", info.Device.Name, err)
	}
	s.watcher.Go(s.watch)
	return nil
}

// Dropouts counts the gaps in the sound so far.
func (s *Stream) Dropouts() int { return int(s.feed.dropouts.Load()) }

// Lost is closed when the device has stopped asking for sound.
func (s *Stream) Lost() <-chan struct{} { return s.lost }

// Err says why Lost was closed. Until then it is nil.
func (s *Stream) Err() error {
	select {
	case <-s.lost:
		return s.cause
	default:
		return nil
	}
}

// Close fades the sound out and gives up the device. It returns within about a
// second, even if the device has gone.
func (s *Stream) Close() {
	s.once.Do(func() {
		close(s.closing)
		s.watcher.Wait()
		defer s.feed.ended.Store(true) // for a device that cannot be closed, and comes back
		if s.feed.frames.Load() > 0 && !s.fadeOut() {
			return // the driver would hang, or abort the process
		}
		closed := make(chan struct{})
		go func() {
			defer close(closed)
			s.driver.close()
		}()
		select {
		case <-closed:
		case <-time.After(closeTime):
		}
	})
}

// fadeOut reports whether the device played the fade to its end.
func (s *Stream) fadeOut() bool {
	s.feed.fading.Store(true)
	s.feed.rest.End()
	for deadline := time.Now().Add(closeTime); time.Now().Before(deadline); time.Sleep(fadeTime / 10) {
		if s.feed.faded.Load() {
			return true
		}
	}
	return false
}
