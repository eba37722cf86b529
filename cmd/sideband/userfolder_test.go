//go:build unix

package main

import (
	"net"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

func TestAFactoryPatchCanBeCopiedToItsOwnName(t *testing.T) {
	u := newCollector(t)
	bell := u.run("patches show bell")
	for _, line := range []string{
		"sideband patches show bell >FILE",
		"sideband patches show BELL >FILE",
		": >FILE; sideband patches show bell | cat >>FILE",
		`printf '\377\376' >FILE; text=$(sideband patches show bell); printf '%s\n' "$text" >FILE`,
	} {
		u.script(strings.ReplaceAll(line, "FILE", ownPatches+"bell.toml")).expectExit(0)
		if got := u.contentsOf(ownPatches + "bell.toml"); got != bell {
			t.Errorf("%s gives %q", line, got)
		}
	}
	u.write(ownPatches+"bell.toml", "name = 'Own'\n")
	if got := u.run("patches show bell"); got != "name = 'Own'\n" {
		t.Errorf("the user's own bell is shown as %q", got)
	}
	u.script("sideband patches show mine >"+ownPatches+"mine.toml").expectExit(exitFailure, "the shell has emptied it")
}

func TestAnEmptyPatchStaysASineAndSaysSo(t *testing.T) {
	const render = "render --note 60 --hold 0.1 --tail 0 -o - --patch "
	u := newCollector(t)
	u.write("sine.toml", "name = 'Sine'")
	u.write("empty.toml", "")
	u.write(ownPatches+"bell.toml", "")
	u.write(ownPatches+"mine.toml", "\r\n")
	sine := u.run(render + "sine.toml")
	for name, warning := range map[string]string{
		"bell":       "bell.toml is empty, so it is a plain sine; delete it to get the factory's bell back\n",
		"mine":       "mine.toml is empty, so it is a plain sine\n",
		"empty.toml": "",
	} {
		p := u.start(render + name)
		p.expectExit(0, warning)
		if p.stdout.String() != sine || warning == "" && p.stderr.String() != "" {
			t.Errorf("%s is no plain sine, or it says %q", name, &p.stderr)
		}
		u.start("check "+name).expectExit(0, warning)
	}
	if list := u.run("patches"); !regexp.MustCompile(`(?m)^bell +empty `).MatchString(list) {
		t.Errorf("bell is not marked in:\n%s", list)
	}
}

func TestAPipeOrADeviceInTheUsersFolderHangsNothing(t *testing.T) {
	const render = "render --note 60 --hold 0.1 --tail 0 -o -"
	u := newCollector(t)
	want := map[string]string{}
	for _, arguments := range []string{"patches", "patches show organ", "check organ", "__complete play odd", render} {
		want[arguments] = u.run(arguments)
	}
	u.must(syscall.Mkfifo(u.path(ownPatches+"organ.toml"), 0o600))
	u.must(syscall.Mkfifo(u.path(ownPatches+"odd-fifo.toml"), 0o600))
	u.must(os.Symlink("odd-fifo.toml", u.path(ownPatches+"odd-link.toml")))
	u.must(os.Symlink("/dev/zero", u.path(ownPatches+"odd-device.toml")))
	t.Chdir(u.path(ownPatches)) // a socket's path must be short
	socket, err := net.Listen("unix", "odd-socket.toml")
	u.must(err)
	defer func() { _ = socket.Close() }()

	for arguments, before := range want {
		if u.run(arguments) != before {
			t.Errorf("%s prints something else", arguments)
		}
	}
	for _, name := range []string{"odd-fifo", "odd-link", "odd-device", "odd-socket"} {
		for _, command := range []string{"check", "patches show", "play --device nonesuch", "analyze -o a.png", render + " --patch"} {
			u.start(command+" "+name).expectExit(exitFailure, name+".toml: this is a pipe, a device or a socket")
		}
	}
	u.must(syscall.Mkfifo(u.path("home/sideband/config.toml"), 0o600))
	u.start("play --device nonesuch").expectExit(exitFailure, "config.toml: this is a pipe")
}

func TestAPipeThatIsNamedIsRead(t *testing.T) {
	u := newCollector(t)
	u.script("sideband patches show bell | sideband render --note 60 --tail 0 --patch /dev/stdin -o piped.wav").expectExit(0)
	u.must(syscall.Mkfifo(u.path(ownPatches+"fifo.toml"), 0o600))
	u.script("sideband patches show bell >" + ownPatches + "fifo.toml & " +
		"sideband render --note 60 --tail 0 --patch " + ownPatches + "fifo.toml -o fifo.wav").expectExit(0)
	u.run("render --note 60 --tail 0 --patch bell -o bell.wav")
	for _, name := range []string{"piped.wav", "fifo.wav"} {
		if u.contentsOf(name) != u.contentsOf("bell.wav") {
			t.Errorf("%s is no bell", name)
		}
	}
}
