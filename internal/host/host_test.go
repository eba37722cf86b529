package host

import (
	"encoding/gob"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patches"
)

// switches has things that a repeated message would change again: CC 20 toggles
// the level, and the sustain pedal the rotors. The rotors do not bend the pitch.
const switches = `
level = 1
[rotary]
sustain = "toggle"
horn_radius = 0
drum_radius = 0
directivity = 0
[control.quiet]
source = 20
target = "level"
range = [1, 0.25]
toggle = true
[control.knob]
source = 21
target = "pan"
`

func press(controller int) []engine.Event {
	return []engine.Event{cc(controller, 127), cc(controller, 0)}
}

func TestTheCallbackAllocatesNothing(t *testing.T) {
	start := must(checkpoint{}.encode())
	start.Song.Events = []engine.Event{engine.NoteOn(1, 60, 100).At(500)}
	s := must(newSource(start, audioout.Info{Rate: 48000}))
	left, right := make([]float32, 128), make([]float32, 128)
	if n := testing.AllocsPerRun(20, func() { s.Fill(left, right) }); n > 0 {
		t.Errorf("%g allocations a callback", n)
	}
}

func TestPlayingAndLiveEditsMakeNoGarbageInTheChild(t *testing.T) {
	p := solo(parse(switches))
	s := must(newSource(must(checkpoint{performance: p}.encode()), audioout.Info{Rate: 48000}))
	commands := appendCommand(must(difference(p, edited(p, homeID, "rotary.width=0.5"))), endEdit, nil)
	for _, event := range append(press(20), engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60)) {
		commands = appendEvent(commands, event, time.Now())
	}
	left, right := make([]float32, 512), make([]float32, 512)
	in, out := strings.NewReader(""), gob.NewEncoder(io.Discard)
	sent, snapshots := string(commands), 0
	var c command
	var news report
	n := testing.AllocsPerRun(50, func() {
		for in.Reset(sent); in.Len() > 0; {
			c = must(readCommand(in, c))
			_ = s.obey(c)
		}
		s.Fill(left, right)
		if s.report(&news) == nil && out.Encode(&news) == nil && len(news.Snapshot) > 0 {
			snapshots++
		}
	})
	if n > maxGobAllocations || snapshots < 2 {
		t.Errorf("%g allocations a report, with %d snapshots", n, snapshots)
	}
}

// maxGobAllocations allows for the few bytes that gob takes to encode a report.
const maxGobAllocations = 4

func TestASnapshotIsReportedOnlyWhenItHasChanged(t *testing.T) {
	p := newOffline(solo(parse(switches)))
	var left, right [256]float32
	var got []bool
	for _, events := range [][]engine.Event{nil, nil, press(20), nil} {
		for _, event := range events {
			p.engine.Send(event)
		}
		p.engine.Render(left[:], right[:], nil)
		var news report
		if err := p.report(&news); err != nil || news.Frame != p.engine.Status().Frame {
			t.Fatal(err, news.Frame)
		}
		got = append(got, len(news.Snapshot) > 0)
	}
	if want := []bool{true, false, true, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnEditIsNotReportedHeldUntilItHasActed(t *testing.T) {
	p := newOffline(solo(parse("")))
	var left, right [1]float32
	var before, after report
	p.engine.Render(left[:], right[:], nil)
	_ = obeyAll(appendCommand(appendCommand(nil, letGo, nil), endEdit, nil), p.obey)
	_ = p.report(&before)
	p.engine.Render(left[:], right[:], nil)
	_ = p.report(&after)
	if before.Held != (progress{}) || after.Held != (progress{Edits: 1}) {
		t.Errorf("held %+v and then %+v", before.Held, after.Held)
	}
}

func TestInTheChildMIDIOvertakesAPatchThatIsBeingCompiled(t *testing.T) {
	in, out := io.Pipe()
	heard, compiled := make(chan engine.Event), make(chan struct{})
	defer close(compiled)
	defer out.Close()
	go func() {
		_ = takeCommands(in, func(c command) error {
			if c.kind() == playEvent {
				event, _ := c.event()
				heard <- event
			} else {
				<-compiled
			}
			return nil
		})
	}()
	note := engine.Event{Source: 300, Status: 0x91, Data1: 60, Data2: 99}
	go func() {
		for range maxJournalEdits {
			_, _ = out.Write(appendCommand(nil, setZones, make([]byte, 20_000)))
		}
		_, _ = out.Write(appendEvent(nil, note, time.Now()))
	}()
	select {
	case got := <-heard:
		if got != note {
			t.Errorf("got %+v, want %+v", got, note)
		}
	case <-time.After(patience):
		t.Fatal("the note waits for the patch")
	}
}

func TestInTheParentMIDIOvertakesAPatchThatIsBeingEncoded(t *testing.T) {
	h := startSilent(t, Config{Performance: solo(parse(switches))})
	h.editing.Lock() // as Update does for all its work
	defer h.editing.Unlock()
	go send(h, cc(21, 127))
	await(t, h, "the knob", func(s Status) bool { return moved(s, "pan", 0) == 1 })
}

func TestAnEventActsByWhenItArrivedAndNotWhenItWasRead(t *testing.T) {
	const rate, buffer, age = 48000, 4800, 40 * time.Millisecond
	s := must(newSource(must(checkpoint{}.encode()), audioout.Info{Rate: rate}))
	left, right := make([]float32, buffer), make([]float32, buffer)
	before := time.Now()
	s.Fill(left, right)
	time.Sleep(age)
	arrived := time.Now()
	time.Sleep(age)
	c, _ := nextCommand(appendEvent(nil, engine.NoteOn(1, 69, 127), arrived))
	_ = s.obey(c)
	latest := arrived.Sub(before) + max(time.Since(arrived)-maxEventAge, 0) // the latter is 0 unless the machine is busy
	left, right = make([]float32, 3*buffer), make([]float32, 3*buffer)
	s.Fill(left, right)
	onset := slices.IndexFunc(left, func(sample float32) bool { return sample > 1e-3 })
	if got := time.Duration(onset-engine.Latency) * time.Second / rate; got < age-time.Millisecond || got > latest+2*time.Millisecond {
		t.Errorf("the note starts after %v; want from %v to %v", got, age, latest)
	}
}

func TestAWallClockThatIsSetDoesNotThrowAnEventOff(t *testing.T) {
	now := time.Now()
	for seems, want := range map[time.Duration]time.Duration{-time.Hour: 0, time.Millisecond: time.Millisecond, time.Hour: maxEventAge} {
		if got := now.Sub(plausible(time.Unix(0, now.UnixNano()).Add(-seems), now)); got != want {
			t.Errorf("an event that seems %v old is taken as %v old, want %v", seems, got, want)
		}
	}
}

func TestASongResumesInPlaceAtAnotherRateAndRepeatsNothing(t *testing.T) {
	song := func(rate int) (events []engine.Event) {
		for i, seconds := range []float64{0.5, 0.999, 1, 2} {
			events = append(events, cc(7, i).At(int64(seconds*float64(rate)+0.5)))
		}
		return events
	}
	var start songPosition
	lost := start.after(start.rest(song(1000), 1000), 1000, 1000)
	rest := lost.rest(song(100), 100) // where 0.999 s rounds to 1 s
	if want := []engine.Event{cc(7, 2), cc(7, 3).At(100)}; !slices.Equal(rest, want) {
		t.Errorf("got %v, want %v", rest, want)
	}
	if again := lost.after(rest, 50, 100); again != (songPosition{3, 1.5}) {
		t.Errorf("half a second on, the position is %+v", again)
	}
}

func TestTheJournalKeepsExactlyWhatASnapshotDoesNotHold(t *testing.T) {
	first, second := solo(parse("level = 2")), solo(parse("level = 3"))
	entries := []entry{{edit: &edit{result: first}}, {event: cc(1, 1)}, {edit: &edit{result: second}}, {event: cc(1, 2)}, {event: cc(1, 3)}}
	j := newJournal(performance.Performance{})
	for _, e := range entries {
		j.add(e)
	}
	j.take(t.Context())
	j.confirm(progress{Events: 1}, []byte("old"))
	j.confirm(progress{Events: 2, Edits: 1}, []byte("new"))
	j.confirm(progress{Events: 2, Edits: 1}, nil)
	base := j.rewind()
	if string(base.snapshot) != "new" || base.performance.Zones[0].Patch != first.Zones[0].Patch {
		t.Errorf("the checkpoint is %+v", base)
	}
	if got, want := j.take(t.Context()), []entry{entries[2], entries[4]}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNothingIsLostOrDoubledAsEnginesTakeOverFromEachOther(t *testing.T) {
	const presses = 2*maxJournalEvents + 1 // odd, and more than the journal holds
	h, _, err := newHost(t.Context(), Config{Performance: solo(parse(switches))})
	if err != nil {
		t.Fatal(err)
	}
	defer h.end()
	sent := make(chan struct{})
	go func() {
		defer close(sent)
		for range presses {
			send(h, press(20)...)
		}
		send(h, engine.ToggleRotor())
	}()
	for sending := true; sending; {
		select {
		case <-sent:
			sending = false
		case <-time.After(time.Millisecond):
		}
		h.stopStandIn()
		if err := h.startStandIn(); err != nil {
			t.Fatal(err)
		}
	}
	if s := settle(t, h); moved(s, "level", 1) != 0.25 || s.Rotor != "fast" {
		t.Errorf("the status is %+v", s)
	}
}

func TestWithNoDeviceTheStatusFollowsEveryCommand(t *testing.T) {
	p := solo(parse(switches))
	p, bell := p.Add(performance.Zone{Zone: engine.Zone{Patch: must(patches.Load("bell")), Programs: []int{5}}})
	var mu sync.Mutex
	var told Status
	h := startSilent(t, Config{Performance: p, Changed: func(s Status) {
		mu.Lock()
		defer mu.Unlock()
		told = s
	}})
	if s := h.Status(); s.Zone != homeID || !s.Settled || s.Playing {
		t.Errorf("at first the status is %+v", s)
	}
	send(h, engine.NoteOn(1, 60, 100), engine.ProgramChange(2, 5), cc(21, 127))
	if s := settle(t, h); s.Zones[1] != bell || s.Keys[60] || s.Voices > 0 || moved(s, "pan", 0) != 1 {
		t.Errorf("after a note, a program and a knob, the status is %+v", s)
	}
	h.Update(edited(p, homeID, "pan=1")) // the engine must get both, to take the key back from the knob
	h.Update(edited(p, homeID, "pan=0"))
	h.ForgetPrograms()
	if s := await(t, h, "the edits", func(s Status) bool { return s.Settled }); s.Zones[1] != homeID || len(s.Moves) > 0 {
		t.Errorf("once settled, the status is %+v", s)
	}
	await(t, h, "Changed", func(Status) bool {
		mu.Lock()
		defer mu.Unlock()
		return told.Settled && told.Zones[1] == homeID && len(told.Moves) == 0
	})
}

func TestWhatSpringsBackIsLetGoAfterASuspensionAndTheRestIsKept(t *testing.T) {
	h := startSilent(t, Config{Performance: solo(parse(switches + "[control.bend]\nsource = 'bend'\ntarget = 'index.max'\nrange = [0, 8]"))})
	send(h, engine.PitchBend(1, midi.BendCentre), cc(21, 127))
	before := moved(settle(t, h), "index.max", 0)
	h.Suspend(func() {})
	if s := settle(t, h); before != 8 || moved(s, "index.max", 0) == 8 || moved(s, "pan", 0) != 1 {
		t.Errorf("the index was %v, and then the moves were %+v", before, s.Moves)
	}
}

func TestAValueThatTheEngineWouldRefuseIsToldAndNotPlayed(t *testing.T) {
	good := solo(parse(""))
	bad := good
	bad.Master.GainDB = 999
	if _, err := StartSilent(t.Context(), Config{Performance: bad}); err == nil {
		t.Error("it started")
	}
	var notices []string
	h := startSilent(t, Config{Performance: good, Notify: func(line string) { notices = append(notices, line) }})
	h.Update(bad)
	h.Update(good.WithHome(0))
	if s := settle(t, h); s.Zone != 0 || !strings.Contains(fmt.Sprint(notices), "not played: the gain in dB is 999") {
		t.Errorf("the zone is %d, and the notices are %q", s.Zone, notices)
	}
}

func TestCommandsAfterTheEndDoNotWait(t *testing.T) {
	h := startSilent(t, Config{})
	h.Close()
	for range maxJournalEvents + 1 {
		send(h, cc(1, 1))
		h.ForgetPrograms()
	}
	if n := len(h.journal.entries); n > 0 {
		t.Errorf("%d commands are kept", n)
	}
}
