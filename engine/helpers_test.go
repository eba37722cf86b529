package engine_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const (
	rate = 48000
	// full is the peak of a plain sine at velocity 127, with CC 7 at its initial 100.
	full = 0.251188643150958 * (100.0 / 127) * (100.0 / 127)
	// quiet is a level at which nothing is sounding.
	quiet = 1e-5
)

// sound makes a patch from settings as --set takes them.
func sound(t testing.TB, settings ...string) *patch.Patch {
	t.Helper()
	p, err := patch.Parse("test.toml", []byte(`name = "Test"`))
	if err != nil {
		t.Fatal(err)
	}
	return with(t, p, settings...)
}

func with(t testing.TB, p *patch.Patch, settings ...string) *patch.Patch {
	t.Helper()
	p, err := p.With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func factory(t testing.TB, name string) *patch.Patch {
	t.Helper()
	p, err := patches.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func keyHz(key float64) float64 { return 440 * math.Exp2((key-69)/12) }

func frameAt(seconds float64) int64 { return int64(math.Round(seconds * rate)) }

// These make events on channel 1, at a time in seconds.

func on(seconds float64, key int) engine.Event {
	return engine.NoteOn(1, key, 127).At(frameAt(seconds))
}
func off(seconds float64, key int) engine.Event { return engine.NoteOff(1, key).At(frameAt(seconds)) }

func cc(seconds float64, controller, value int) engine.Event {
	return engine.ControlChange(1, controller, value).At(frameAt(seconds))
}

func bend(seconds float64, position int) engine.Event {
	return engine.PitchBend(1, position).At(frameAt(seconds))
}

func message(seconds float64, status, data1, data2 byte) engine.Event {
	return engine.Event{Frame: frameAt(seconds), Status: status, Data1: data1, Data2: data2}
}

func onChannel(channel int, event engine.Event) engine.Event {
	event.Status = event.Status&0xF0 | byte(channel-1)
	return event
}

func from(source uint16, event engine.Event) engine.Event {
	event.Source = source
	return event
}

// A take is what an engine has played, with its latency taken off.
type take struct {
	*engine.Engine
	rate        float64
	left, right []float64
}

func start(t testing.TB, config engine.Config) *take {
	t.Helper()
	e, err := engine.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return &take{Engine: e, rate: float64(cmp.Or(config.Rate, rate))}
}

// until renders on to a time in seconds.
func (k *take) until(seconds float64, events ...engine.Event) *take {
	slices.SortStableFunc(events, func(a, b engine.Event) int { return cmp.Compare(a.Frame, b.Frame) })
	done := int(k.Status().Frame)
	frames := int(math.Round(seconds*k.rate)) + engine.Latency - done
	left, right := make([]float32, frames), make([]float32, frames)
	k.Render(left, right, events)
	skip := max(engine.Latency-done, 0)
	k.left, k.right = append(k.left, measure.Float64(left[skip:])...), append(k.right, measure.Float64(right[skip:])...)
	return k
}

func play(t testing.TB, p *patch.Patch, seconds float64, events ...engine.Event) *take {
	t.Helper()
	return start(t, engine.Config{Patch: p}).until(seconds, events...)
}

// between returns the left channel between two times.
func (k *take) between(from, to float64) []float64 { return k.left[int(from*k.rate):int(to*k.rate)] }

func (k *take) spectrum(from, to float64) *measure.Spectrum {
	return measure.NewSpectrum(k.between(from, to), k.rate)
}

func (k *take) pitch(from, to float64) float64 { return measure.Pitch(k.between(from, to), k.rate) }
func (k *take) peak(from, to float64) float64  { return measure.Peak(k.between(from, to)) }

// keyDB is the level of a key's fundamental against a full note.
func (k *take) keyDB(key int, from, to float64) float64 {
	return measure.DB(k.spectrum(from, to).Amplitude(keyHz(float64(key))) / full)
}

// clickDB is the peak of what lies over 6 kHz, in dBFS.
func (k *take) clickDB(from, to float64) float64 {
	return measure.DB(measure.PeakAbove(k.between(from, to), k.rate, 6000))
}

// wantKeys checks that, of all the keys named, the wanted ones sound and the others do not.
func (k *take) wantKeys(t *testing.T, from, to float64, wanted []int, unwanted ...int) {
	t.Helper()
	for _, key := range wanted {
		if level := k.keyDB(key, from, to); level < -20 {
			t.Errorf("from %v s, key %d is at %.0f dB; it should sound", from, key, level)
		}
	}
	for _, key := range unwanted {
		if level := k.keyDB(key, from, to); level > -80 {
			t.Errorf("from %v s, key %d is at %.0f dB; it should be silent", from, key, level)
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4f; want %.4f ± %v", what, got, want, tolerance)
	}
}

func under(t *testing.T, what string, got, limit float64) {
	t.Helper()
	if !(got < limit) {
		t.Errorf("%s is %.4g; want under %v", what, got, limit)
	}
}

func inTune(t *testing.T, what string, gotHz, wantHz, cents float64) {
	t.Helper()
	near(t, what+" in cents", measure.Cents(gotHz, wantHz), 0, cents)
}

// wantPartials checks a spectrum against a formula whose carrier has amplitude 1:
// every partial of note up to 18 kHz within 0.1 dB, and all else under a floor.
func wantPartials(t *testing.T, s *measure.Spectrum, partials []measure.Partial, floorDB float64) {
	t.Helper()
	var power float64
	for _, p := range partials {
		if p.Hz < 20 || p.Hz > 18000 {
			continue
		}
		power += p.Amplitude * p.Amplitude
		got := s.Amplitude(p.Hz) / full
		if p.Amplitude > 3e-4 && math.Abs(measure.DB(got/p.Amplitude)) > 0.1 || math.Abs(got-p.Amplitude) > 0.012*p.Amplitude+1e-5 {
			t.Errorf("the partial at %.1f Hz is %.2f dB; want %.2f", p.Hz, measure.DB(got), measure.DB(p.Amplitude))
		}
	}
	// Where almost nothing is audible, the floor is -110 dB against the plain carrier.
	under(t, "all else in dB", measure.PowerDB(s.PowerExcluding(20, 20000, partials)/(full*full)),
		max(floorDB+measure.PowerDB(power), -110))
}

// number spells one number, or a list of them, as a patch does.
func number(values ...float64) string {
	if len(values) == 1 {
		return fmt.Sprint(values[0])
	}
	return strings.ReplaceAll(fmt.Sprint(values), " ", ",")
}
