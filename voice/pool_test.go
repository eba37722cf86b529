package voice_test

import (
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/sideband-synth/sideband/voice"
)

func TestAResetPoolPlaysAsANewOne(t *testing.T) {
	// The note's sound depends on the pool's clock and on its count of notes.
	program := compile(newPatch(t, "carrier.phase=free", "carrier.random_hz=50", "index.max=90", "pan=0.5"))
	chord := func(r *rig) (slots []int, sound []float32) {
		for key := 60; key < 72; key++ {
			slots = append(slots, r.play(program, key).Slot())
		}
		return slots, r.listen(2)
	}
	used := newRig(t)
	chord(used)
	used.Reset()
	used.bus.Clear()
	if len(used.Active()) != 0 || used.Sounding() != 0 || used.bus.Voices != 0 {
		t.Errorf("%d voices are active, %d sound and %d are on the bus", len(used.Active()), used.Sounding(), used.bus.Voices)
	}
	slots, sound := chord(used)
	wantSlots, wantSound := chord(newRig(t))
	if !slices.Equal(slots, wantSlots) {
		t.Errorf("the slots are %v, want %v", slots, wantSlots)
	}
	if !slices.Equal(sound, wantSound) {
		t.Error("the samples differ")
	}
}

func TestAMovedNoteGoesOnInTheOtherBus(t *testing.T) {
	program := compile(newPatch(t))
	still := newRig(t)
	still.play(program, 69)
	want := still.listen(2)[2*voice.MaxFrames:]

	r := newRig(t)
	v := r.play(program, 69)
	r.listen(1)
	first := r.bus
	r.bus = r.NewBus()
	v.MoveTo(r.bus)
	if first.Voices != 0 || r.bus.Voices != 1 {
		t.Errorf("the buses count %d and %d voices, want 0 and 1", first.Voices, r.bus.Voices)
	}
	sound := r.listen(1)
	var left, right [voice.MaxFrames]float32
	first.Drain(left[:], right[:])
	for i := range left {
		if sum := left[i] + sound[2*i]; sum != want[2*i] {
			t.Fatalf("on frame %d the buses sum to %v, want %v", i, sum, want[2*i])
		}
	}
	if rest := peak(left[voice.Latency:]); rest != 0 {
		t.Errorf("the first bus still peaks at %v", rest)
	}
}

func TestAPatchThatIsNoLongerPlayedIsFreed(t *testing.T) {
	for name, end := range map[string]func(*rig){
		"faded": func(r *rig) {
			r.Active()[0].Fade()
			r.listen(1)
		},
		"reset": (*rig).Reset,
	} {
		r := newRig(t)
		program := compile(factory(t, "organ"))
		weakProgram, weakBus := weak.Make(program), weak.Make(r.bus)
		v := r.play(program, 60)
		r.listen(1)
		end(r)
		v.Edit(program)
		v.MoveTo(r.bus)
		r.bus = nil
		runtime.GC()
		// Every pair points into its program, so a layer that kept one would keep the program.
		if weakProgram.Value() != nil || weakBus.Value() != nil {
			t.Errorf("a %s voice keeps its program or its bus", name)
		}
		runtime.KeepAlive(r)
	}
}

func TestDrainWritesNothingPastAShortChannel(t *testing.T) {
	r := newRig(t)
	r.play(compile(newPatch(t, "pan=0.5")), 60)
	r.listen(2)
	r.Render(64)
	var left, room [64]float32
	r.bus.Drain(left[:], room[:8:8])
	if peak(room[:8]) == 0 || peak(room[8:]) != 0 {
		t.Errorf("the right channel is %v", room)
	}
}
