package panel

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/host"
)

const hostile = "\x1b[2J\x1b]0;x\a\r\n\t\u202e\u009b 風鈴の音 👩‍👩‍👧 ❤️ e\u0301"

// playOn has the panel believe, until its next frame or key, that a device is playing.
func (b *bench) playOn(device string) *host.Status {
	status := &b.m.state.Status
	status.Playing, status.Output.Rate, status.Output.Device.Name = true, 48000, device
	return status
}

func TestNoKeysSizesOrNamesTearTheScreen(t *testing.T) {
	tryToTear(t, newBench(t, "accordion", `name="\u001b[2J\n風鈴の音風鈴の音風鈴の音風鈴の音❤️"`, `description="\u001b[31m\t風鈴"`))
}

func TestNoSetListTearsTheScreen(t *testing.T) {
	const note = `"\u001b[2J\u001b]0;x\u0007\r\n\u202e 風鈴の音 👩‍👩‍👧 e\u0301 and so on, and on, and on, and on, and on, and on, and on, and on"`
	tryToTear(t, newGigBench(t, "name = "+note+`
[entry."風鈴の音"]
sound = "horn-section"
backing = "ballad.mid"
note = `+note+`
[entry.WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW]
sound = "organ-trio"
note = "Déjà vu, \u001b[2J"
`))
}

func tryToTear(t *testing.T, b *bench) {
	t.Chdir(t.TempDir())
	long := strings.Repeat(hostile, 4)
	b.writeUserPatch("風鈴", `name = "\u001b[2J"`+"\n"+`category = "\r音"`)
	keys := strings.Fields("up down down left right enter esc esc tab pgdown end backspace ? / n = m q ctrl+z a x z 音 1 2 3 3 3 4 4 5 [ ] p 8 -")
	sizes := [][2]int{{80, 24}, {80, 24}, {140, 45}, {320, 90}, {1, 1}}
	random := rand.New(rand.NewPCG(1, 2))
	for step := range 1500 {
		width, height := 1+random.IntN(100), 1+random.IntN(30)
		if i := random.IntN(3 * len(sizes)); i < len(sizes) {
			width, height = sizes[i][0], sizes[i][1]
		}
		b.update(tea.WindowSizeMsg{Width: width, Height: height})
		b.press(keys[random.IntN(len(keys))])
		if step%7 == 0 {
			b.session.Notify(long)
			b.update(tea.PasteMsg{Content: hostile})
			b.wait(time.Second)
		}
		b.m.state.Inputs = []string{long, long}
		b.playOn(long)
		lines := strings.Split(b.m.View().Content, "\n")
		torn := slices.IndexFunc(lines, func(line string) bool {
			return ansi.StringWidth(line) != width || ansi.StringWidthWc(line) != width ||
				strings.Contains(line, "\x1b[2J") || strings.Contains(line, "\x1b]") || strings.ContainsFunc(ansi.Strip(line), unicode.IsControl)
		})
		if len(lines) != height || torn >= 0 {
			t.Fatalf("at %dx%d there are %d lines, and line %d is torn:\n%s", width, height, len(lines), torn, b.screen())
		}
	}
}

func TestTheStatusIsLegibleWithoutColour(t *testing.T) {
	b := newBench(t, "organ", "organ.bar4=6", "rotary.speed=fast")
	b.session.Notify("Keystation is plugged in.")
	b.wait(0)
	status := b.playOn("Scarlett")
	status.Voices, status.Load, status.Dropouts = 12, 0.25, 3
	status.Keys[61], status.Keys[21] = true, true
	b.m.state.Inputs = []string{"Keystation"}
	b.expect("Organ", "rotor fast", "88 8600 000", "■■■■■■·· 6", "voices 12", "load 25%", "dropouts 3", "A0 C#4", "▐●▌",
		"In  Keystation", "Scarlett", "plugged in", "? help", "ctrl+s save", "space rotor", "ctrl+z undo")
}

func TestTheScopeShowsAToneAtItsPitchLevelAndSide(t *testing.T) {
	const rate, scopeFrames, hz, amplitude, columns = 48000, 4096, 1000, 0.1, 100
	samples := make([]float32, 2*scopeFrames)
	for i := range scopeFrames {
		samples[2*i] = float32(amplitude * math.Sin(2*math.Pi*hz*float64(i)/rate))
	}
	s := newMonitor()
	s.Advance(time.Now(), rate, samples)
	heights := s.columns(columns)
	peak := slices.Max(heights)
	levelDB := spectrumFloorDB + peak*(spectrumTopDB-spectrumFloorDB)
	want := int(columns * math.Log(hz/lowestHz) / math.Log(highestHz/lowestHz))
	if got := slices.Index(heights, peak); got != want || math.Abs(levelDB-20*math.Log10(amplitude/2)) > 0.3 || heights[want+5] > 0 {
		t.Errorf("the peak is %.1f dB in column %d, want column %d", levelDB, got, want)
	}
	if lines := s.view(40, 8); !strings.HasSuffix(lines[6], "-20 dB") || !strings.HasSuffix(lines[7], " - dB") {
		t.Errorf("the meters are %q", lines[6:])
	}
}

func TestALongDeviceNameLeavesTheOutputsFiguresWhole(t *testing.T) {
	b := newBench(t, "organ")
	output := &b.playOn(strings.Repeat("Scarlett ", 20)).Output
	output.Device.Host, output.Priority = "JACK Audio Connection Kit", "real-time"
	_, figures, _ := strings.Cut(host.Describe(*output), "Kit")
	b.expect(append(strings.Fields(figures), "Out Scarlett", "q quit")...)
}

func TestTheTempoIsShownForAPatchInBeats(t *testing.T) {
	if screen := newBench(t, "ring", "echo.time=0.2").screen(); strings.Contains(screen, "BPM") {
		t.Errorf("a patch without beats shows a tempo:\n%s", screen)
	}
	newBench(t, "ring", "layer.a.lfo.beats=2").expect("tempo 120 BPM")
	b := newBench(t, "ring", "echo.beats=1")
	b.expect("tempo 120 BPM")
	b.m.state.Status.Tempo, b.m.state.Status.TempoFrom = 97.4321, "clock"
	b.expect("clock 97.4 BPM")
}
