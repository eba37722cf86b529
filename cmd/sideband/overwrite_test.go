//go:build unix

package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/pflag"
)

// ownPatches is the user's folder of a newCollector, relative to where they work.
const ownPatches = "home/sideband/patches/"

// newCollector returns a user who has a folder of patches.
func newCollector(t *testing.T) *user {
	u := newUser(t)
	u.keepOwnPatches()
	return u
}

func (u *user) keepOwnPatches() {
	u.env = append(u.env, "HOME="+u.path("home"), "XDG_CONFIG_HOME="+u.path("home"))
	u.must(os.MkdirAll(u.path(ownPatches), 0o700))
	u.must(os.Mkdir(u.path("home/Library"), 0o700))
	u.must(os.Symlink("..", u.path("home/Library/Application Support")))
}

// script runs a shell's command line, in which sideband is the binary.
func (u *user) script(line string) *process {
	return u.startProgram("sh", "-c", `sideband() { "$0" "$@"; }; `+line, binary)
}

func (u *user) contentsOf(name string) string {
	u.t.Helper()
	contents, err := os.ReadFile(u.path(name))
	u.must(err)
	return string(contents)
}

// overwrites has, for each way to read a file, a command line that ends where its output is named.
var overwrites = []struct{ command, input string }{
	{"play --song a.mid --force --record", "a.mid"},
	{"play --song a.mid --record", "a.mid"},
	{"play p.toml --force --record", "p.toml"},
	{"play mine --force --record", ownPatches + "mine.toml"},
	{"play --force --record", ownPatches + "mine.toml"},
	{"play --part 2=p.toml --force --record", "p.toml"},
	{"play --scale s.scl --force --record", "s.scl"},
	{"play --keymap k.kbm --force --record", "k.kbm"},
	{"play --midi raw --force --record", "raw"},
	{"play --midi - <raw --force --record", "raw"},
	{"play --force --record", "home/sideband/config.toml"},
	{"play --force --record", "configured"},
	{"edit p.toml --no-open --force --record", "p.toml"},
	{"p.toml --force --record", "p.toml"},
	{"render a.mid -o", "a.mid"},
	{"render /dev/stdin <a.mid -o", "a.mid"},
	{"render a.mid --part 2=mine -o", ownPatches + "mine.toml"},
	{"render --note 60 --patch MINE -o", ownPatches + "mine.toml"},
	{"render --note 60 -o", ownPatches + "organ.toml"},
	{"render --note 60 --patch p.toml -o", "p.toml"},
	{"render --note 60 --scale s.scl -o", "s.scl"},
	{"render --note 60 --keymap k.kbm -o", "k.kbm"},
	{"render a.mid -o - >>", "a.mid"},
	{"demo telephone --scale s.scl -o", "s.scl"},
	{"demo telephone --keymap k.kbm -o", "k.kbm"},
	{"demo telephone --scale s.scl -o - 1<>", "s.scl"},
	{"analyze mine -o", ownPatches + "mine.toml"},
	{"analyze p.toml -o", "p.toml"},
	{"analyze n.wav -o", "n.wav"},
	{"analyze p.toml -o new.png >>", "p.toml"},
	{"match n.wav -o", "n.wav"},
	{"match n.wav --force -o", "n.wav"},
	{"match n.wav -o new.toml --plot", "n.wav"},
	{"check bell p.toml >>", "p.toml"},
	{"patches >>", ownPatches + "mine.toml"},
	{"patches show mine >>", ownPatches + "mine.toml"},
}

func TestNoCommandWritesOverAFileThatItReads(t *testing.T) {
	u := newCollector(t)
	u.run("render --note 60 --hold 0.2 --tail 0 -o n.wav")
	u.writeSong("a.mid", 0, 0x90, 60, 100, 10, 0x80, 60, 0)
	for name, contents := range map[string]string{
		"p.toml": "name = 'P'", ownPatches + "mine.toml": "name = 'Mine'", ownPatches + "organ.toml": "name = 'Own'",
		"s.scl": "Fifths\n1\n3/2\n", "k.kbm": "0\n0\n127\n67\n67\n100.0\n0\n",
		"raw": "\x90\x3c\x40", "configured": "\x90\x3c\x40",
		"home/sideband/config.toml": "device = 'nonesuch'\nmidi = './configured'",
	} {
		u.write(name, contents)
	}
	for _, test := range overwrites {
		before := u.contentsOf(test.input)
		u.must(os.Symlink(test.input, u.path("soft")))
		u.must(os.Link(u.path(test.input), u.path("hard")))
		for _, name := range []string{test.input, u.path(test.input), "home/../" + test.input, "soft", "hard"} {
			u.script("sideband "+test.command+" '"+name+"'").expectExit(exitUsage, "would overwrite the input")
			if u.contentsOf(test.input) != before {
				t.Fatalf("%s %s changed %s", test.command, name, test.input)
			}
		}
		u.must(os.Remove(u.path("soft")))
		u.must(os.Remove(u.path("hard")))
	}
	if made, _ := filepath.Glob(u.path("new.*")); len(made) > 0 {
		t.Errorf("a refused command made %v", made)
	}
}

func TestEveryFlagThatNamesAnOutputIsTried(t *testing.T) {
	untried := map[string]bool{}
	for _, cmd := range rootCommand().Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if _, isOutput := flag.Value.(outputValue); isOutput {
				untried[cmd.Name()+" --"+flag.Name] = true
			}
		})
	}
	if len(untried) == 0 {
		t.Fatal("found no such flag")
	}
	for _, test := range overwrites {
		words := strings.Fields(strings.ReplaceAll(test.command, " -o", " --output"))
		delete(untried, words[0]+" "+words[len(words)-1])
	}
	if len(untried) > 0 {
		t.Errorf("add %q to overwrites", slices.Sorted(maps.Keys(untried)))
	}
}

func TestAFIFOIsNotBothReadAndWritten(t *testing.T) {
	u := newUser(t)
	u.must(syscall.Mkfifo(u.path("fifo"), 0o600))
	for _, arguments := range []string{
		"render fifo -o ./fifo", "analyze fifo -o ./fifo", "match fifo -o ./fifo",
		"play --device nonesuch --midi fifo --force --record ./fifo",
	} {
		u.start(arguments).expectExit(exitUsage, "writing ./fifo would overwrite the input fifo")
	}
}

func TestWhatIsNotReadMayBeWritten(t *testing.T) {
	u := newCollector(t)
	u.write("bell", "a file with the name of a patch")
	u.run("render --note 60 --tail 0 --patch bell -o bell")
	if !strings.HasPrefix(u.contentsOf("bell"), "RIFF") {
		t.Error("the file was not replaced")
	}
	u.run("render --note 60 --tail 0 --patch /dev/null -o /dev/null")
}

func TestMatchKeepsItsTwoOutputsApart(t *testing.T) {
	u := newUser(t)
	u.must(os.Symlink("new.toml", u.path("link")))
	for _, plot := range []string{"./new.toml", u.path("new.toml"), "link"} {
		u.startProgram(binary, "match", "n.wav", "-o", "new.toml", "--plot", plot).expectExit(exitUsage, "both name")
	}
}

func TestStandardOutputGetsTheFileAfterWhatItHolds(t *testing.T) {
	const render = "sideband render --note 60 --hold 0.1 --tail 0 -o "
	u := newUser(t)
	u.script(render + "want; " + render + "- >plain; printf old >appended; " + render + "- >>appended; " +
		"{ printf old; " + render + "-; printf end; } >between").expectExit(0)
	sound := u.contentsOf("want")
	for name, want := range map[string]string{"plain": sound, "appended": "old" + sound, "between": "old" + sound + "end"} {
		if got := u.contentsOf(name); got != want {
			t.Errorf("%s has %d bytes from %.12q, want %d from %.12q", name, len(got), got, len(want), want)
		}
	}
	u.script("sideband render --note 60 -o - | true").expectExit(0, "cannot write standard output: broken pipe")
}

func TestAFactorySoundIsShownStraightIntoTheFileThatTakesItsPlace(t *testing.T) {
	u := newCollector(t)
	for _, name := range []string{"bell", "organ-trio"} {
		factory, own := u.run("patches show "+name), ownPatches+name+".toml"
		u.script("sideband patches show " + name + " > " + own).expectExit(0)
		if got := u.contentsOf(own); got != factory {
			t.Errorf("%s holds %q", own, got)
		}
	}
}
