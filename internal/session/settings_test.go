package session

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/config"
)

// newSettingsRig has a config file, and the master settings that it and some flags would give.
func newSettingsRig(t *testing.T, contents string, master performance.Master, flags ...string) (r *rig, path string) {
	newHome(t)
	path, err := config.UserPath()
	must(t, err)
	write(t, path, contents)
	s := New(Config{
		Performance: performance.Performance{Master: master}, MIDI: []string{"none"}, StartHost: host.StartSilent,
		Origins: Origins{File: config.File{Path: path}, Flags: append(flags, "midi")},
	})
	r = &rig{Session: s, t: t, view: s.Subscribe(0)}
	must(t, s.Start(t.Context()))
	t.Cleanup(s.Close)
	return r, path
}

func (r *rig) masterText(key string) string {
	f, err := masterFieldOf(key)
	must(r.t, err)
	return f.Text(r.Settings())
}

func (r *rig) expectConfig(path, want string) {
	r.t.Helper()
	_ = r.writeSettings()
	if got := read(r.t, path); got != want {
		r.t.Fatalf("the config file has %q, want %q", got, want)
	}
}

func (r *rig) unkeptOf(flag string) Unkept {
	_ = r.writeSettings()
	for _, unkept := range r.Settings().Unkept {
		if unkept.Flag == flag {
			return unkept
		}
	}
	return Unkept{}
}

func TestMasterSettingsAreKeptBesideWhatAnEditorHasWritten(t *testing.T) {
	r, path := newSettingsRig(t, "gain = -3 # quiet\n", performance.Master{GainDB: -3})
	r.do(r.StepMaster("gain", -2))
	r.expectConfig(path, "gain = -4 # quiet\n")

	write(t, path, "gain = -4 # quiet\ntempo = 90 # mine\n")
	r.do(r.SetMaster("transpose=2", "a4=442 Hz"))
	r.expectConfig(path, "gain = -4 # quiet\ntempo = 90 # mine\na4 = 442\ntranspose = 2\n")
	if state, unkept := r.State(), r.unkeptOf("tempo"); state.Master.Transpose != 2 || unkept != (Unkept{Flag: "tempo", Filed: "90"}) {
		t.Errorf("the master is %+v, and the tempo %+v", state.Master, unkept)
	}
	r.do(r.SetMaster("transpose=", "a4="))
	r.expectConfig(path, "gain = -4 # quiet\ntempo = 90 # mine\n")
}

func TestABrokenConfigIsLeftAloneUntilItIsMended(t *testing.T) {
	r, path := newSettingsRig(t, "gain = loud\n", performance.Master{})
	r.do(r.SetMaster("tempo=96"))
	r.expectConfig(path, "gain = loud\n")
	r.awaitNotice("config file is not written")
	if mistake := r.Settings().ConfigMistake; !strings.Contains(mistake, "config.toml:1: gain") || r.masterText("tempo") != "96" {
		t.Errorf("the mistake is %q, and the tempo %s", mistake, r.masterText("tempo"))
	}
	write(t, path, "gain = 0.0\nmidi = 'None'\n")
	if unkept := r.unkeptOf("tempo"); unkept.Now != "96" || r.Settings().ConfigMistake != "" || len(r.Settings().Unkept) != 1 {
		t.Errorf("once mended, the settings are %+v", r.Settings())
	}
	must(t, r.KeepSettings())
	r.expectConfig(path, "gain = 0.0\nmidi = 'None'\ntempo = 96\n")
}

func TestAFlagIsNotKeptUnaskedAndIsSaidToWin(t *testing.T) {
	r, path := newSettingsRig(t, "", performance.Master{Transpose: 3}, "transpose")
	r.do(r.SetMaster("gain=-1"))
	r.expectConfig(path, "gain = -1\n")
	if unkept := r.unkeptOf("transpose"); unkept != (Unkept{"transpose", "3", "", true}) {
		t.Errorf("the flag is %+v", unkept)
	}
	r.do(r.SetMaster("transpose=5"))
	if unkept := r.unkeptOf("transpose"); unkept != (Unkept{"transpose", "5", "5", true}) {
		t.Errorf("once changed, the flag is %+v", unkept)
	}
}

func TestWrongSettingsChangeNothing(t *testing.T) {
	r, path := newSettingsRig(t, "", performance.Master{})
	for want, err := range map[string]error{
		"between -120 and 12":   r.SetMaster("tempo=90", "gain=nan"),
		"gain is 60":            r.SetMaster("gain=60"),
		"whole number":          r.SetMaster("voices=1.5"),
		"between 20 and 4000":   r.SetMaster("a4=inf"),
		"no master setting":     r.StepMaster("seed", 1),
		"on or off":             r.SetMaster("mpe=maybe"),
		"only with the channel": r.SetMaster("mpe=on", "channel=3"),
		"no scale":              r.ChooseScale(path),
		"no keyboard mapping":   r.ChooseKeymap(path),
		"no controller profile": r.ChooseProfile(path),
		"no MIDI input":         r.SwitchInput(os.DevNull, true),
		"no audio device is li": r.ChooseDevice("hw:0"),
		"from 16 to 16384":      r.SetBuffer(1),
		"from 1 to 256":         r.SetOutputs(0, 1),
	} {
		expectError(t, err, want)
	}
	r.expectConfig(path, "")
	if master := r.State().Master; master != (performance.Master{}) {
		t.Errorf("the master is %+v", master)
	}
}

func TestTheVolumeAndAKnobForItAreOneLevel(t *testing.T) {
	r, path := newSettingsRig(t, "", performance.Master{})
	r.do(r.view.LearnProfile("gain", "cc85"))
	r.expectConfig(path, "controller = \"my-controller\"\n")
	expect := func(want string) {
		t.Helper()
		if got := r.masterText("gain"); got != want {
			t.Fatalf("the volume is %s, want %s", got, want)
		}
	}
	r.play(knob(85, 0))
	expect("-120")
	r.do(r.SetMaster("gain=-6"))
	expect("-6")
	r.play(knob(85, 127))
	expect("0") // and not 114 dB more
	r.play(knob(85, 64))
	r.do(r.SetMaster("gain=3"))
	expect("3")
	r.do(r.ChooseProfile(""))
	r.expectConfig(path, "gain = 3\n")
}

func TestAScaleKeepsThePitchAndIsResumed(t *testing.T) {
	r, path := newSettingsRig(t, "", performance.Master{})
	r.do(r.SetMaster("a4=415"))
	r.do(r.ImportTuning("fifths.scl", []byte("Fifths\n1\n3/2\n")))
	r.expectConfig(path, "a4 = 415\nscale = \"tunings/fifths.scl\"\n")
	kept, _ := r.recallState()
	if hz := kept.Performance.Tuning; math.Abs(hz[70]-415*1.5) > 1e-6 || kept.Command.A4Hz != 415 || !slices.Contains(r.Scales(), kept.Command.Scale) {
		t.Errorf("key 70 is at %g Hz, and the command is %+v", hz[70], kept.Command)
	}
	if unkept := r.unkeptOf("scale"); unkept.Flag != "" {
		t.Errorf("the scale is %+v", unkept)
	}
	r.do(r.ChooseScale(""))
	r.expectConfig(path, "a4 = 415\n")
}

// fullBend returns the semitones by which an engine that goes on from the session's bends a note on channel 2.
func (r *rig) fullBend() float64 {
	const rate = 48000
	r.settle()
	config := engine.Config{Rate: rate, Snapshot: new(engine.Snapshot)}
	must(r.t, config.Snapshot.UnmarshalBinary(r.State().Status.Snapshot))
	e, err := engine.New(config)
	must(r.t, err)
	left, right, samples := make([]float32, rate/4), make([]float32, rate/4), []float64{}
	e.Render(left, right, []engine.Event{engine.PitchBend(2, 8191), engine.NoteOn(2, 57, 100)})
	for _, sample := range left[rate/8:] {
		samples = append(samples, float64(sample))
	}
	return math.Round(measure.Cents(measure.Pitch(samples, rate), 220) / 100)
}

func TestMPEComesAndGoesWhilePlaying(t *testing.T) {
	r, _ := newSettingsRig(t, "", performance.Master{Channel: 3})
	r.do(r.SetMaster("channel=all"))
	r.do(r.SetMaster("mpe=on"))
	r.restartEngine()
	if semitones := r.fullBend(); semitones != 48 {
		t.Errorf("with MPE the bend is %g semitones", semitones)
	}
	r.do(r.SetMaster("mpe=off"))
	if semitones := r.fullBend(); semitones != 2 {
		t.Errorf("without MPE the bend is %g semitones", semitones)
	}
}

func TestACardIsKeptWithoutItsNumberUnlessItHasATwin(t *testing.T) {
	usb := audioout.Device{Name: "Scarlett: USB Audio (hw:1,0)", Host: "ALSA"}
	twin := audioout.Device{Name: "Scarlett: USB Audio (hw:2,0)", Host: "ALSA"}
	alone, beside := deviceSpec(usb, []audioout.Device{usb}), deviceSpec(usb, []audioout.Device{usb, twin})
	if alone != "ALSA:Scarlett: USB Audio" || beside != "Scarlett: USB Audio (hw:1,0) (ALSA)" {
		t.Errorf("the specs are %q and %q", alone, beside)
	}
}

func TestAPedalThatIsLiftedUnheardDoesNotStayDown(t *testing.T) {
	r := newRig(t, "bell")
	restartWith := func(setting string) {
		r.do(r.SetMaster(setting))
		r.restartEngine()
		r.settle()
	}
	r.play(knob(64, 127), engine.PitchBend(1, 4096))
	restartWith("voices=32")
	if wheels := r.State().Status.Wheels; wheels.Sustain != 1 {
		t.Errorf("a pedal that is still heard has been lifted: %+v", wheels)
	}
	restartWith("channel=2")
	r.play(knob(64, 0), engine.PitchBend(1, 0))
	restartWith("channel=all")
	if wheels := r.State().Status.Wheels; wheels.Sustain != 0 || wheels.Bend != 0 {
		t.Errorf("the wheels stand at %+v", wheels)
	}
}
