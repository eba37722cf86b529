package plugin

import (
	"fmt"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/host/daw"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// silentConfig has a real engine that no DAW drives, and a user's empty folder.
func silentConfig(t *testing.T, warnings *[]string) Config {
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	return Config{Memory: os.Stdin, StartHost: host.StartSilent, Warn: func(line string) { *warnings = append(*warnings, line) }}
}

// converse starts a session and saves it. It returns what the session has said by then, by name.
func converse(t *testing.T, startText string) (said map[string]string, warnings []string) {
	config := silentConfig(t, &warnings)
	ours, theirs := net.Pipe()
	config.Socket = theirs
	served := make(chan error)
	go func() { served <- Serve(t.Context(), config) }()
	l := newLink(ours)
	go func() {
		l.send(start, startText)
		l.send(save, "7")
	}()
	said = map[string]string{}
	for said[saved] == "" && said[fault] == "" {
		m, err := l.receive()
		must(t, err)
		said[m.name] = m.text
	}
	must(t, ours.Close())
	must(t, <-served)
	return said, warnings
}

func startWith(project string) string { return fmt.Sprint(daw.Version, " 48000 ", project) }

func TestAProjectComesBackWithAllThatItHeld(t *testing.T) {
	fixture, err := os.ReadFile("../../session/recall/testdata/project1.txt")
	must(t, err)
	said, warnings := converse(t, startWith(string(fixture)))
	got, err := recall.ReadProject(said[state])
	must(t, err)
	var snapshot engine.Snapshot
	must(t, snapshot.UnmarshalBinary(got.Snapshot))
	if len(snapshot.Moves) != 1 || snapshot.Moves[0].Setting() != "index.max=1" || snapshot.FaderDB(engine.Gain) != -6 {
		t.Errorf("automation's work is now %+v, at %g dB", snapshot.Moves, snapshot.FaderDB(engine.Gain))
	}
	if len(got.Files()) != 1 || got.Command.A4Hz != 415 || said[saved] != "7" || len(warnings) > 0 {
		t.Errorf("it has %q at %g Hz, and warned %q", got.Files(), got.Command.A4Hz, warnings)
	}
}

func TestAStateThatCannotBeReadIsNeverReplaced(t *testing.T) {
	for project, cause := range map[string]string{"sideband-state 1 a\nb": "damaged", "sideband-state 99 x": "a newer Sideband"} {
		said, warnings := converse(t, startWith(project))
		if _, isReady := said[ready]; !isReady || said[state] != "" || len(warnings) != 1 || !strings.Contains(warnings[0], cause) {
			t.Errorf("for %q it said %.40q, and warned %q", project, said, warnings)
		}
	}
}

func TestAnotherVersionOrAnImpossibleRateIsRefusedWithItsCause(t *testing.T) {
	for cause, text := range map[string]string{"different versions": "0 48000 ", "768000 Hz": fmt.Sprint(daw.Version, " 768000 ")} {
		if said, _ := converse(t, text); !strings.Contains(said[fault], cause) {
			t.Errorf("for %q it said %.80q", text, said)
		}
	}
}

func TestTheDAWHearsOfEditsAndOfNewSoundsButNotOfItsOwnMIDI(t *testing.T) {
	in, err := begin(t.Context(), silentConfig(t, nil), startWith(""))
	must(t, err)
	s := in.session
	defer s.Close()
	var m mirror
	news := func(err error) (lines []string) {
		must(t, err)
		s.FreshProject(time.Minute)
		for _, each := range m.update(s.State(), s.Settings()) {
			var position int
			var number string
			_, err := fmt.Sscan(each.text, &position, &number)
			must(t, err)
			lines = append(lines, each.name+" "+daw.Parameters[position].Symbol+" "+number)
		}
		return lines
	}
	expect := func(got []string, want ...string) {
		t.Helper()
		if !slices.Equal(got, want) {
			t.Errorf("the DAW hears %q, not %q", got, want)
		}
	}
	if first := news(nil); !slices.Contains(first, "value drawbar2 8") || !slices.Contains(first, "value gain 0") {
		t.Errorf("the DAW first hears %q", first)
	}
	organ := s.State().Current
	expect(news(s.Set(organ, "organ.bar4=5")), "move drawbar4 5")
	expect(news(s.Set(organ, "rotary.speed=fast")), "move rotor 1")
	expect(news(s.SetMaster("gain=-3")), "move gain -3")
	s.Send(engine.ControlChange(1, midi.CCWheel, 0))
	expect(news(nil))
	if moves := s.State().Status.Moves; len(moves) != 1 {
		t.Errorf("the wheel has moved %v", moves)
	}

	chosen := news(s.OpenTemplate(session.PlainFM))
	isAmiss := func(line string) bool { return !strings.HasPrefix(line, "value ") || strings.Contains(line, "drawbar") }
	if !slices.Contains(chosen, "value index_max 2") || slices.ContainsFunc(chosen, isAmiss) {
		t.Errorf("of a new sound the DAW hears %q", chosen)
	}
	fm := s.State().Current
	news(s.Set(fm, "layer.a.level=1", "layer.b.level=1"))
	expect(news(s.Set(fm, "layer.a.index.max=3")), "move index_max 3")
	expect(news(s.Set(fm, "layer.b.index.max=4")))
}
