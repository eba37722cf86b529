//go:build cgo

package audioout

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	// A server takes a cycle or two to grant a new client's wishes, and more if its sink sleeps.
	settleInterval = 10 * time.Millisecond
	settleTime     = 300 * time.Millisecond
)

// A serverStream is a connection to JACK or PipeWire. Its ports stay connected to its
// sink, and if that was asked for as the default, to whichever sink is the default now.
type serverStream struct {
	library  jackLibrary
	client   jackClient
	callback *realtime.Callback
	channels int

	followsDefault bool
	connected      []jackPort
	got            atomic.Pointer[Info]
	lost           atomic.Pointer[error]
	closing, done  chan struct{}
}

func openServer(device Device, config Config, channels int, callback *realtime.Callback) (driver, error) {
	libraries := jackLibraries()
	s := &serverStream{
		library:  libraries[slices.IndexFunc(libraries, func(l jackLibrary) bool { return l.path == device.library })],
		callback: callback, channels: channels, closing: make(chan struct{}), done: make(chan struct{}),
		followsDefault: config.Device == "" || device.belongsTo(config.Device),
	}
	s.got.Store(&Info{Device: device, Rate: device.Rate, Outputs: config.Outputs})
	err := s.open(config)
	if err == nil && s.info().Rate != device.Rate {
		// Another client has moved PipeWire off its usual rate, so the buffer was asked for in the wrong unit.
		s.client.close()
		err = s.open(config)
	}
	if err != nil {
		return nil, err
	}
	go s.follow()
	return s, nil
}

func (s *serverStream) open(config Config) (err error) {
	undo := askQuantum(config.BufferFrames, s.info().Rate)
	s.client, err = s.library.open()
	undo()
	if err != nil {
		return err
	}
	s.connected = nil
	if config.ResizeServer && config.BufferFrames > 0 && s.library.host == hostJACK {
		err = s.client.setPeriod(config.BufferFrames)
	}
	if err == nil {
		err = s.join()
	}
	if err != nil {
		s.client.close()
	}
	return err
}

// join connects to the sink, and learns the rate and the period that the graph then has.
func (s *serverStream) join() error {
	if err := s.client.activate(s.channels); err != nil {
		return err
	}
	if err := s.refresh(); err != nil {
		return err
	}
	for waited, period := time.Duration(0), 0; waited < settleTime; waited += settleInterval {
		time.Sleep(settleInterval)
		last := period
		if period = s.client.period(); period != 0 && period == last {
			break
		}
	}
	got := *s.got.Load()
	got.Rate = s.client.rate()
	s.got.Store(&got)
	return s.refresh()
}

// follow gives up when the sink has gone or needs other ports, or the rate has changed.
func (s *serverStream) follow() {
	defer close(s.done)
	for {
		select {
		case <-s.closing:
			return
		case <-nextWatch():
		}
		if err := s.check(); err != nil {
			s.lost.Store(&err)
			return
		}
	}
}

func (s *serverStream) check() error {
	switch {
	case s.client.shutDown():
		return errStopped
	case s.client.rate() != s.info().Rate:
		return fmt.Errorf("%s changed its sample rate", s.library.host)
	}
	return s.refresh()
}

// refresh connects the ports anew only if the sink has changed, so the user's own wiring stays.
func (s *serverStream) refresh() error {
	got := *s.got.Load()
	all := sinks(s.client)
	i := slices.IndexFunc(all, func(k sink) bool {
		return s.followsDefault && k.isDefault || !s.followsDefault && k.name() == got.Device.Name
	})
	switch {
	case i < 0:
		return errors.New("the output has gone")
	case len(all[i].inputs) < s.channels:
		return fmt.Errorf("the output is now %q, which has no channel %d", all[i].name(), s.channels)
	case s.channels == 1 && len(all[i].inputs) > 1:
		return fmt.Errorf("the output is now %q, which is not mono", all[i].name())
	}
	var inputs []jackPort
	latencyFrames := 0
	for _, name := range all[i].inputs[:s.channels] {
		port, frames, _ := s.client.port(name)
		inputs, latencyFrames = append(inputs, port), max(latencyFrames, frames)
	}
	if err := s.connect(inputs); err != nil {
		return err
	}
	got.Device.Name, got.Device.Channels = all[i].name(), plausibleChannels(len(all[i].inputs))
	got.BufferFrames = plausibleBuffer(s.client.period(), defaultBufferFrames)
	got.Latency = plausibleLatency(float64(latencyFrames)/float64(got.Rate), duration(got.BufferFrames, got.Rate))
	s.got.Store(&got)
	return nil
}

func (s *serverStream) connect(inputs []jackPort) error {
	if slices.Equal(inputs, s.connected) {
		return nil
	}
	for port, input := range s.connected {
		s.client.disconnect(port, input.name)
	}
	s.connected = inputs
	for port, input := range inputs {
		if err := s.client.connect(port, input.name); err != nil {
			return err
		}
	}
	return nil
}

func (s *serverStream) start() error {
	s.client.play(s.callback)
	return nil
}

func (s *serverStream) info() Info { return *s.got.Load() }

func (s *serverStream) fault() error {
	if cause := s.lost.Load(); cause != nil {
		return *cause
	}
	return stoppedUnless(!s.client.shutDown())
}

func (s *serverStream) close() {
	close(s.closing)
	<-s.done
	s.client.close()
}
