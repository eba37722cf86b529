package audioout

import (
	"slices"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/realtime"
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

// ticks lets time pass for a watcher, and reports whether it still believes in the device.
func (p *progress) ticks(info Info, length time.Duration) bool {
	for range length / watchInterval {
		if !p.tick(info) {
			return false
		}
	}
	return true
}

func TestUnderflowsCountAndAStalledDeviceIsLost(t *testing.T) {
	info := Info{Rate: testRate, Outputs: [2]int{1, 2}}
	p := progress{feed: new(feed)}
	p.feed.prepare(steady{}, info)
	for _, underflow := range []bool{true, false, true, true} { // the first is only the start
		p.feed.fill(dirtyChannels(2, testRate/4), underflow)
	}
	if !p.ticks(info, lostTime/2) {
		t.Fatal("a hiccup lost the device")
	}
	p.feed.fill(dirtyChannels(2, 64), false)
	if p.ticks(info, 2*lostTime) {
		t.Error("the stall went unnoticed")
	}
	if got := p.feed.dropouts.Load(); got != 2 {
		t.Errorf("got %d dropouts, want two underflows", got)
	}
}

// A resting source always allows a rest.
type resting struct {
	rest realtime.Rest
}

func (r *resting) Rest() *realtime.Rest { return &r.rest }

func (r *resting) Fill(left, _ []float32) int {
	r.rest.Allow(testRate)
	return len(left)
}

func TestThereIsNoRestJustAfterADropoutOrInTheLastFade(t *testing.T) {
	var f feed
	source := new(resting)
	f.prepare(source, Info{Rate: testRate, Outputs: [2]int{1, 2}, Latency: time.Hour})
	rests := func(underflow bool) bool {
		f.fill(dirtyChannels(2, 64), underflow)
		return source.rest != realtime.Rest{}
	}
	if !rests(false) || rests(true) || rests(false) {
		t.Error("a dropout does not end the rest, or there was none")
	}
	for range recoveryBuffers {
		rests(false)
	}
	if !rests(false) {
		t.Error("the rest does not come back")
	}
	f.fading.Store(true)
	if rests(false) {
		t.Error("the fade would not be played")
	}
}

func TestAHiccupCountsOnceAndARestDoesNot(t *testing.T) {
	m, now := gapMeter{rate: 1000, latency: 10 * time.Millisecond}, time.Now()
	for _, buffer := range []struct {
		what              string
		waitMs, rested    int
		underflow, counts bool
	}{
		{what: "the start", underflow: true},
		{what: "a sink that wakes slowly", waitMs: 3000},
		{what: "a rest that outlasts its waking", waitMs: 510, rested: 500},
		{what: "a rest", waitMs: 510, rested: 500},
		{what: "an uneven callback", waitMs: 110},
		{what: "a hiccup", waitMs: 130, counts: true},
		{what: "the server's late word of it", waitMs: 10, underflow: true},
		{what: "another underflow", waitMs: 10, underflow: true, counts: true},
		{what: "a hiccup within a rest", waitMs: 180, rested: 50, counts: true},
		{what: "a hiccup that is reported", waitMs: 500, underflow: true, counts: true},
	} {
		now = now.Add(time.Duration(buffer.waitMs) * time.Millisecond)
		if counts := m.follows(now, buffer.rested, 10, buffer.underflow); counts != buffer.counts {
			t.Errorf("%s counts as a dropout: %t", buffer.what, counts)
		}
	}
}

func TestASinkThatFillsItsBufferAndThenSleepsIsNotLost(t *testing.T) {
	info := Info{Rate: testRate, Outputs: [2]int{1, 2}, Latency: 10 * time.Millisecond}
	p := progress{feed: new(feed)}
	p.feed.prepare(steady{}, info)
	p.feed.fill(dirtyChannels(2, testRate/100), false)
	if !p.ticks(info, 4*time.Second) {
		t.Fatal("the sink was given up")
	}
	p.feed.fill(dirtyChannels(2, 64), false)
	if p.ticks(info, 2*wakeTime) || p.feed.dropouts.Load() != 0 {
		t.Errorf("a sink that never woke was kept, or its waking made %d dropouts", p.feed.dropouts.Load())
	}
}

// A counter is the numbers from 1 to its last, and notes the lengths that it is asked for.
type counter struct {
	done, last int
	lengths    map[int]bool
}

func (c *counter) Fill(left, right []float32) int {
	c.lengths[len(left)] = true
	frames := min(len(left), c.last-c.done)
	for i := range frames {
		c.done++
		left[i], right[i] = float32(c.done), -float32(c.done)
	}
	return frames
}

func TestASourceGetsTheLengthItAskedForWhateverTheServersPeriod(t *testing.T) {
	for _, period := range []int{1, 32, 100, 128, 1024} {
		source := &counter{last: 5000, lengths: map[int]bool{}}
		cut, heard := inBlocks(source, 100), 0
		for frames := period; frames == period; {
			channels := dirtyChannels(2, period)
			frames = cut.Fill(channels[0], channels[1])
			for i := range frames {
				if heard++; channels[0][i] != float32(heard) || channels[1][i] != -float32(heard) {
					t.Fatalf("period %d: frame %d is %g", period, heard, channels[0][i])
				}
			}
		}
		if heard != source.last || len(source.lengths) != 1 || !source.lengths[100] {
			t.Errorf("period %d: %d frames, asked for in lengths %v", period, heard, source.lengths)
		}
	}
}
