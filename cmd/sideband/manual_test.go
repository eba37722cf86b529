//go:build unix

package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestTheCommandReferenceIsCurrent(t *testing.T) {
	want, err := manual(".md")
	if got, _ := os.ReadFile("../../docs/commands.md"); err != nil || string(got) != want {
		t.Errorf("docs/commands.md is stale; run go generate ./cmd/sideband (%v)", err)
	}
}

func TestEveryCommandAtAnyDepthHasAnExampleOfItself(t *testing.T) {
	for _, cmd := range visibleCommands(rootCommand()) {
		if !strings.Contains(cmd.UsageString(), "Examples:\n  "+cmd.CommandPath()) {
			t.Errorf("%s --help has no example", cmd.CommandPath())
		}
	}
}

func TestTheManPageShowsEveryFlag(t *testing.T) {
	if _, err := exec.LookPath("groff"); err != nil {
		t.Skip("groff is not installed")
	}
	u := newUser(t)
	u.run("write-manual sideband.1")
	p := u.startProgram("groff", "-man", "-ww", "-Tascii", "-P-cbou", "sideband.1")
	if p.expectExit(0); p.stderr.String() != "" {
		t.Errorf("groff warns:\n%s", &p.stderr)
	}
	for _, cmd := range visibleCommands(rootCommand()) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !isShell(cmd) && !flag.Hidden && !strings.Contains(p.stdout.String(), "--"+flag.Name) {
				t.Errorf("the page lacks %s --%s", cmd.CommandPath(), flag.Name)
			}
		})
	}
}

func TestPatchNamesCompleteWhereAPatchGoes(t *testing.T) {
	u := newUser(t)
	offers := func(typed, want string) bool {
		return slices.Contains(strings.Split(u.run("__complete "+typed), "\n"), want)
	}
	for _, command := range []string{"", "play", "check organ", "analyze", "patches show", "render --patch"} {
		if !offers(command+" bel", "bell") {
			t.Errorf("sideband %s bel does not complete", command)
		}
	}
	if !offers("play --part 2=bel", "2=bell") {
		t.Error("--part does not complete")
	}
	if offers("play organ bel", "bell") || offers("render bel", "bell") {
		t.Error("a patch is offered where none goes")
	}
}
