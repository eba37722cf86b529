//go:build unix

package main

import (
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patches"
)

func TestMistakesAreExplainedWithTheRightStatus(t *testing.T) {
	const note = "render -o out.wav --note 60 "
	u := newUser(t)
	u.write("bad.toml", "name = 'x'\nindex.max = 2000\n")
	u.write("junk.mid", "not a song")
	for _, test := range []struct {
		arguments string
		status    int
		message   string
	}{
		{"--loud", exitUsage, "--loud"},
		{"rendr -o out.wav", exitUsage, "sideband render"},
		{"play organ bell", exitUsage, "one sound"},
		{"play junk.mid", exitUsage, "--song"},
		{"play --outputs 3", exitUsage, "3,4"},
		{"play --velocity-curve odd", exitUsage, "soft"},
		{"render -o out.wav", exitUsage, "--note"},
		{"render --note 60", exitUsage, "-o"},
		{"render junk.mid -o junk.mid", exitUsage, "overwrite"},
		{note + "junk.mid", exitUsage, "not both"},
		{note + "--note H4", exitUsage, "A4"},
		{note + "--bits 8", exitUsage, "16, 24, 32"},
		{note + "--hold nan", exitUsage, "--hold"},
		{note + "--rate 0", exitUsage, "8000"},
		{note + "--velocity 128", exitUsage, "127"},
		{note + "--part 17=bell", exitUsage, "1 to 16"},
		{note + "--set index.mx=3", exitUsage, "index.max"},
		{"demo nothing", exitUsage, "organ"},
		{"patches nonsense", exitUsage, "nonsense"},
		{"check", exitUsage, "patch"},
		{note + "--patch bel", exitFailure, `"bell"`},
		{note + "--patch bad.toml", exitFailure, "bad.toml:2"},
		{note + "--hold 20000", exitFailure, "4 GB"},
		{note + "-o missing/out.wav", exitFailure, "missing/out.wav"},
		{"render junk.mid -o out.wav", exitFailure, "junk.mid"},
		{"check organ bad.toml", exitFailure, "bad.toml:2"},
		{"check \x1b[2J.toml", exitFailure, "\uFFFD[2J.toml"},
	} {
		u.start(test.arguments).expectExit(test.status, test.message)
	}
	if files, _ := os.ReadDir(u.folder); len(files) != 2 {
		t.Errorf("the failures left files: %v", files)
	}
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	u := newUser(t)
	commands := []string{"", "patches show"}
	for _, cmd := range rootCommand().Commands() {
		if !cmd.Hidden {
			commands = append(commands, cmd.Name())
		}
	}
	for _, command := range commands {
		if help := u.run(command + " --help"); !strings.Contains(help, "Examples:\n  sideband "+command) {
			t.Errorf("no example in:\n%s", help)
		}
	}
	if got := u.run("--version"); !strings.HasPrefix(got, "sideband ") {
		t.Errorf("--version prints %q", got)
	}
}

func TestAListedPatchCanBeShownCopiedAndChecked(t *testing.T) {
	u := newUser(t)
	lines := strings.Split(strings.TrimSpace(u.run("patches")), "\n")
	for i, name := range patches.Names() {
		if !strings.HasPrefix(lines[i], name+" ") {
			t.Errorf("line %d is %q, want %s first", i+1, lines[i], name)
		}
	}
	u.write("copy.toml", u.run("patches show bell"))
	u.run("check copy.toml")
	if u.run("render --note 60 --tail 0 --patch copy.toml -o -") != u.run("render --note 60 --tail 0 --patch bell -o -") {
		t.Error("the copy sounds different")
	}
}

func TestKeysGoByNumberOrName(t *testing.T) {
	for name, want := range map[string]int{"69": 69, "A4": 69, "c#4": 61, "Bb3": 58, "b3": 59, "C-1": 0, "G9": 127} {
		if got, ok := parseKey(name); !ok || got != want {
			t.Errorf("%s is %d, want %d", name, got, want)
		}
	}
	for _, name := range []string{"", "128", "-1", "A", "H4", "G#9", "Cb-1"} {
		if _, ok := parseKey(name); ok {
			t.Errorf("%q was taken for a key", name)
		}
	}
}
