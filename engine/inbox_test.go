package engine

import (
	"runtime"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

func TestAFloodMovesOnlyContinuousControllersAndOnlyALittle(t *testing.T) {
	volume := func(value int, frame int64) Event { return ControlChange(1, midi.CCVolume, value).At(frame) }
	pedal := func(value int, frame int64) Event { return ControlChange(1, midi.CCSustain, value).At(frame) }
	sent := []Event{
		volume(100, 1010), volume(101, 1020), NoteOn(1, 60, 90).At(1030), volume(102, 1040), volume(10, 1050),
		pedal(127, 1060), pedal(0, 1070), volume(11, 1070+floodFrames),
	}
	thinned := []Event{
		volume(101, 1000), NoteOn(1, 60, 90).At(1030), volume(102, 1030), volume(10, 1030),
		pedal(127, 1060), pedal(0, 1070), volume(11, 1070+floodFrames),
	}
	for live, want := range map[bool][]Event{false: sent, true: thinned} {
		var in inbox
		in.init(live)
		var got []Event
		for range 2 { // the first buffer shows that there is a flood
			for _, event := range sent {
				in.post(command{Event: event})
			}
			in.collect(1000)
			for got = nil; in.next() != never; {
				got = append(got, in.take().Event)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("live %v:\n got %v\nwant %v", live, got, want)
		}
	}
}

func TestThoseWhoPostMakeTheRoomForABacklog(t *testing.T) {
	var in inbox
	in.init(false)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for round := range 20 {
		for range queueSize {
			in.post(command{Event: NoteOn(1, 60, 90).At(1e6)})
		}
		var then, now runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&then)
		in.collect(0)
		if runtime.ReadMemStats(&now); now.Mallocs != then.Mallocs {
			t.Fatalf("Render's side allocated in round %d", round)
		}
	}
}

func TestAClockIsNoFlood(t *testing.T) {
	var in inbox
	in.init(true)
	for range 2 {
		for range 2 * floodCommands {
			in.post(command{Event: Event{Frame: 1000, Status: midi.Clock}})
		}
		move := ControlChange(1, midi.CCVolume, 100).At(1050)
		in.post(command{Event: move})
		in.collect(1000)
		var last Event
		for in.next() != never {
			last = in.take().Event
		}
		if last != move {
			t.Errorf("the move has become %v", last)
		}
	}
}
