package audioout

import (
	"slices"
	"testing"
	"time"
)

type steady struct{ left, right float32 }

func (s steady) Fill(left, right []float32) int {
	for i := range left {
		left[i], right[i] = s.left, s.right
	}
	return len(left)
}

func dirtyChannels(count, frames int) (channels [][]float32) {
	for range count {
		channels = append(channels, slices.Repeat([]float32{9}, frames))
	}
	return channels
}

func TestSoundGoesToTheChosenOutputsAndTheRestAreSilent(t *testing.T) {
	for outputs, want := range map[[2]int][]float32{
		{1, 2}: {0.25, 0.75, 0, 0}, {4, 3}: {0, 0, 0.75, 0.25}, {2, 2}: {0, 0.5, 0, 0},
	} {
		var f feed
		f.prepare(steady{0.25, 0.75}, Info{Rate: testRate, Outputs: outputs})
		channels := dirtyChannels(4, monoBlockFrames+100)
		if allocations := testing.AllocsPerRun(5, func() { f.fill(channels, false) }); allocations > 0 {
			t.Errorf("outputs %v: the callback allocates", outputs)
		}
		for i, channel := range channels {
			if slices.Min(channel) != want[i] || slices.Max(channel) != want[i] {
				t.Errorf("outputs %v: channel %d has %g to %g, want %g", outputs, i+1, slices.Min(channel), slices.Max(channel), want[i])
			}
		}
	}
}

func TestClosingFadesWithoutAStep(t *testing.T) {
	var f feed
	f.prepare(steady{1, 1}, Info{Rate: testRate, Outputs: [2]int{1, 2}, Latency: 10 * time.Millisecond})
	f.fading.Store(true)
	heard := []float32{1}
	for channels := dirtyChannels(2, 100); !f.faded.Load() && len(heard) < testRate; heard = append(heard, channels[1]...) {
		f.fill(channels, false)
	}
	for i := 1; i < len(heard); i++ {
		if step := heard[i-1] - heard[i]; step < 0 || step > 0.001 {
			t.Fatalf("a step of %g at frame %d", step, i)
		}
	}
	if drained := heard[len(heard)-testRate/100:]; !f.faded.Load() || slices.Max(drained) != 0 {
		t.Error("the fade did not end in a latency's worth of silence")
	}
}

func TestUnderflowsCountAndAStalledDeviceIsLost(t *testing.T) {
	s := &Stream{lost: make(chan struct{}), closing: make(chan struct{})}
	s.feed.prepare(steady{}, Info{Rate: testRate, Outputs: [2]int{1, 2}})
	for _, underflow := range []bool{true, false, true, true} { // the first is only the start
		s.feed.fill(dirtyChannels(2, 64), underflow)
	}
	s.feed.thread.Store(-1) // no thread of the test's is to be given priority
	go s.watch()
	select {
	case <-s.Lost():
	case <-time.After(time.Minute):
		t.Error("the stall went unnoticed")
	}
	if s.Dropouts() != 2 {
		t.Errorf("got %d dropouts, want 2", s.Dropouts())
	}
}

func TestADeviceIsFoundByPartOfItsName(t *testing.T) {
	devices := []Device{
		{Name: "sysdefault", Host: "ALSA"},
		{Name: "Scarlett USB (hw:1,0)", Host: "ALSA"},
		{Name: "system", Host: "JACK", hostDefault: true},
		{Name: "default", Host: "ALSA", hostDefault: true, Default: true},
	}
	for name, want := range map[string][]string{
		"": {"default", "system"}, "default": {"default"}, "usb": {devices[1].Name}, "jack": {"system"}, "moog": nil,
	} {
		var got []string
		for _, device := range candidates(devices, name) {
			got = append(got, device.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
