//go:build unix && cgo

package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

// shareHome has the test find the user's folders as the user's runs do.
func (u *user) shareHome() {
	for _, variable := range u.env {
		if name, value, _ := strings.Cut(variable, "="); slices.Contains([]string{"HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"}, name) {
			u.t.Setenv(name, value)
		}
	}
}

func (u *user) stateFolder() string {
	u.shareHome()
	folder, err := recall.Folder()
	u.must(err)
	return folder
}

func (u *user) keptState() recall.State {
	u.t.Helper()
	state, err := recall.Read(u.stateFolder())
	u.must(err)
	return state
}

// awaitKeptMove returns once the state on disk has a controller's move, as "KEY=VALUE".
func (p *process) awaitKeptMove(setting string) {
	p.t.Helper()
	folder := p.stateFolder()
	p.await(setting+" to be kept", func() bool {
		var snapshot engine.Snapshot
		state, err := recall.Read(folder)
		return err == nil && snapshot.UnmarshalBinary(state.Snapshot) == nil &&
			slices.ContainsFunc(snapshot.Moves, func(m engine.Move) bool { return m.Setting() == setting })
	})
}

// outlastWritersOf makes a FIFO, and has the test wait at its end until no process holds that open.
// One that is not the test's child could otherwise write its last state while the folders are removed.
func (u *user) outlastWritersOf(name string) {
	u.must(syscall.Mkfifo(u.path(name), 0o600))
	fifo, err := os.OpenFile(u.path(name), os.O_RDONLY|syscall.O_NONBLOCK, 0)
	u.must(err)
	u.t.Cleanup(func() {
		_ = fifo.SetReadDeadline(time.Now().Add(patience))
		_, _ = io.Copy(io.Discard, fifo)
		_ = fifo.Close()
	})
}

func (p *process) kill() {
	p.must(p.cmd.Process.Kill())
	_ = p.cmd.Wait() // it reports the kill
}

// playUnheard starts play with a device that never comes, and stops it again. It returns what was said.
func (u *user) playUnheard(flags string, messages ...string) string {
	u.t.Helper()
	p := u.start("play --wait --device nonesuch --midi none " + flags)
	p.awaitMessage("nonesuch")
	for _, message := range messages {
		p.awaitMessage(message)
	}
	p.stopAndExpect()
	return p.stderr.String()
}

func homeOf(state recall.State) performance.Zone {
	zones := state.Performance.Zones
	return zones[slices.IndexFunc(zones, func(z performance.Zone) bool { return z.Home })]
}

func TestAfterAKillAKnobIsWhereItStoodAndNoPedalIsDown(t *testing.T) {
	s := newStage(t)
	s.write("sine.toml", "[control.octave]\nsource = 20\ntarget = 'carrier.detune'\nrange = [0, 1200]")
	p := s.play("--transpose 12")
	s.send(0x90, 45, 100, 0xB0, 64, 127, 0xE0, 0, 0, 0xB0, 20, 127)
	p.awaitKeptMove("carrier.detune=1200")
	p.kill()

	p = s.start("play --resume --device jack --midi ./keys")
	p.awaitMessage("Playing")
	p.awaitMessage("Resumed")
	s.send(0x90, 45, 100, 0x90, 52, 100, 0x80, 52, 0)
	s.expectTones(stereo, 440)
}

func TestFlagsOutrankTheStateAndTheRestOfItStays(t *testing.T) {
	u := newUser(t)
	u.playUnheard("bell --resume --gain -6 --transpose 2 --a4 432 --part 2=flute", "Nothing to resume")
	u.playUnheard("--resume --gain 0 --voices 32", "Resumed")
	said := u.playUnheard("BELL --resume", "Resumed")
	state := u.keptState()
	want := performance.Master{Voices: 32, Transpose: 2}
	if p := state.Performance; p.Master != want || p.Tuning[69] != 432 || homeOf(state).Origin.Factory != "bell" || state.Command.Parts[2] != "flute" {
		t.Errorf("the state has %+v, A4 at %g Hz and %+v", p.Master, p.Tuning[69], state.Command)
	}
	if strings.Contains(said, "warning") {
		t.Errorf("it said:\n%s", said)
	}
}

func TestALineOfTheConfigFileOutranksTheStateOnlyWhenItIsNew(t *testing.T) {
	u := newUser(t)
	u.writeConfig("tempo = 90")
	u.playUnheard("--tempo 100")
	u.shareHome()
	config, err := os.UserConfigDir()
	u.must(err)
	for _, step := range []struct {
		config string
		tempo  float64
	}{{"tempo = 90", 100}, {"tempo = 80", 80}} {
		u.must(os.WriteFile(filepath.Join(config, "sideband", "config.toml"), []byte(step.config), 0o600))
		u.playUnheard("--resume", "Resumed")
		if got := u.keptState().Performance.Master.Tempo; got != step.tempo {
			t.Errorf("with %s the tempo is %g, want %g", step.config, got, step.tempo)
		}
	}
}

func TestNamingAnotherSoundStartsAfresh(t *testing.T) {
	for flags, what := range map[string]string{
		"flute": "another sound", "bell --part 2=organ": "other parts", "bell --set level=0.5": "another --set",
	} {
		u := newUser(t)
		u.playUnheard("bell --transpose 5")
		said := u.playUnheard("--resume "+flags, "Starting afresh: the last performance had "+what)
		if master := u.keptState().Performance.Master; master.Transpose != 0 || strings.Contains(said, "Resumed") {
			t.Errorf("%s has %+v, and said:\n%s", flags, master, said)
		}
	}
}

func TestFilesThatAreGoneOrBrokenDoNotStopAResume(t *testing.T) {
	u := newUser(t)
	u.write("lead.toml", "name = 'Lead'\n[carrier]\nratio = 3")
	u.write("part.toml", "name = 'Part'")
	u.write("fifths.scl", "Fifths\n1\n3/2\n")
	const flags = "lead.toml --part 2=part.toml --scale fifths.scl --resume"
	u.playUnheard(flags)
	before := u.keptState().Performance.Tuning

	u.write("lead.toml", "[carrier]\nratio = 2,5")
	u.must(os.Remove(u.path("part.toml")))
	u.must(os.Remove(u.path("fifths.scl")))
	u.playUnheard(flags, "lead.toml:2: ", "part.toml has gone", "the tuning stays", "Resumed")
	u.playUnheard("other.toml --resume", "other.toml", "the last performance plays instead", "Resumed")
	state := u.keptState()
	if home := homeOf(state).Patch; home.Number("carrier.ratio") != 3 || !slices.Equal(state.Performance.Tuning, before) {
		t.Errorf("the tuning is %g, and the patch:\n%s", state.Performance.Tuning, home.TOML())
	}
}

func TestAPatchEditedMeanwhileIsTakenUpFromAnotherFolder(t *testing.T) {
	u := newUser(t)
	u.write("lead.toml", "[carrier]\nratio = 3")
	u.playUnheard("lead.toml")
	u.write("lead.toml", "[carrier]\nratio = 5")
	u.folder = t.TempDir()
	u.write("lead.toml", "[carrier]\nratio = 7")
	u.playUnheard("--resume", "Reloaded")
	if got := homeOf(u.keptState()).Patch.Number("carrier.ratio"); got != 5 {
		t.Errorf("the ratio is %g", got)
	}
}

func TestADamagedStateIsSetAsideAndTheFlagsPlay(t *testing.T) {
	u := newUser(t)
	u.playUnheard("bell")
	u.must(os.Truncate(filepath.Join(u.stateFolder(), "state.json.gz"), 20))
	u.playUnheard("flute --resume", "warning: cannot resume", "set aside in")
	if got := homeOf(u.keptState()).Origin.Factory; got != "flute" {
		t.Errorf("%s was played", got)
	}
}

func TestOnlyAPlayThatHasStartedReplacesTheState(t *testing.T) {
	s := newStage(t)
	s.playUnheard("bell")
	s.writeSong("song.mid", 0, 0x90, 57, 100, 1, 0x80, 57, 0)
	s.start("play flute --midi none --device nonesuch").expectExit(exitFailure)
	s.start("play nonesuch --midi none --device jack").expectExit(exitFailure)
	s.start("play --song song.mid --resume").expectExit(exitUsage, "--backing")
	s.start("play sine.toml --song song.mid --midi none --device jack").expectExit(0)
	demo := s.start("demo --device jack")
	demo.awaitMessage("Playing")
	demo.stopAndExpect()
	if got := homeOf(s.keptState()).Origin.Factory; got != "bell" {
		t.Errorf("the state is that of %q", got)
	}
}

func TestAFullDiskGetsOneWarningAndKeepsTheStateBefore(t *testing.T) {
	u := newUser(t)
	u.playUnheard("bell")
	p := u.startProgram("sh", "-c", `ulimit -f 1; exec "$0" play flute --wait --device nonesuch --midi none`, binary)
	const warning = "not kept for --resume"
	p.awaitMessage(warning)
	p.must(p.cmd.Process.Signal(syscall.SIGTERM))
	p.expectExit(0)
	if got := homeOf(u.keptState()).Origin.Factory; got != "bell" || strings.Count(p.stderr.String(), warning) != 1 {
		t.Errorf("the state is that of %q, and it said:\n%s", got, &p.stderr)
	}
}

func TestTheConfigFileResumesASetListWithItsProfileAndANewerSongFromAnotherFolder(t *testing.T) {
	u := newUser(t)
	u.writeGig()
	u.writeConfig("resume = true")
	u.playUnheard("--setlist night.toml --controller keyboard.toml --backing band.mid --backing-gain -9", "Nothing to resume")
	gig := *u
	gig.writeSong("band.mid", 0, 0x90, 60, 100, 100, 0x80, 60, 0)
	gig.write("split.toml", "[zone.all]\npatch = 'twelfth.toml'")
	u.folder = t.TempDir()
	said := u.playUnheard("", "Resumed", "Reloaded")
	p := u.keptState().Performance
	if len(p.Songs()) != 1 || p.Backing.Song.Seconds() != 1 || p.Backing.GainDB != -9 || p.Profile.File.DrawbarMap != "nord" ||
		p.Setups[0].File.Zones[0].Name != "all" || strings.Contains(said, "warning") {
		t.Errorf("the state has %+v, %+v and %+v, and it said:\n%s", p.Backing, p.Profile, p.Setups[0].File, said)
	}

	u.writeSong("other.mid", 0, 0x90, 60, 100, 50, 0x80, 60, 0)
	u.playUnheard("--controller korg --backing other.mid --setlist "+gig.path("night.toml"), "Resumed")
	if p := u.keptState().Performance; p.Backing.Song.Seconds() != 0.5 || p.Profile.Origin.Factory != "korg" {
		t.Errorf("the flags gave %+v and %+v", p.Backing.Song.Path, p.Profile)
	}
	u.start("play --midi none --force --record "+gig.path("band.mid")).expectExit(exitUsage, "would overwrite")
}

func TestAGigResumesWithAllItsFilesGone(t *testing.T) {
	u := newUser(t)
	u.writeGig()
	const flags = "--setlist night.toml --controller keyboard.toml --backing band.mid --resume"
	u.playUnheard(flags)
	files, err := filepath.Glob(u.path("*"))
	u.must(err)
	for _, file := range files {
		u.must(os.Remove(file))
	}
	u.playUnheard(flags, "and 8 more of the files have gone", "entry 1 of 4")
	if p := u.keptState().Performance; len(p.SetList.Entries) != 4 || p.Backing.Song == nil || len(p.Profile.File.Controls) != 3 {
		t.Errorf("the state has %+v, %+v and %+v", p.SetList, p.Backing, p.Profile)
	}
	u.playUnheard("--resume bell --setlist other.toml", "other.toml", "the last performance plays instead")
}

func TestMPEOnTheCommandLineOutranksTheState(t *testing.T) {
	s := newStage(t)
	s.play("").stopAndExpect()
	s.play("--resume --mpe")
	s.send(0xE1, 0, 0x50, 0x91, 57, 100) // a quarter of the 48 semitones that a member channel bends
	s.expectTones(stereo, 440)
}
