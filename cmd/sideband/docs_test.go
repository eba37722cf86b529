//go:build unix

package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

const checkout = "../.."

// A page is one file of the manual, taken apart.
type page struct {
	path     string
	prose    string
	toml     []string
	commands []string
}

var (
	// mkdir prepares for some examples. Nothing else in a shell block is run.
	commandLine = regexp.MustCompile(`^(?:\$ )?(?:\./)?(sideband(?: .*?)??|mkdir -p ~/\.config/\S+)(?:\s+#.*)?$`)
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\d _-]`)
)

func readPage(t *testing.T, path string) page {
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p := page{path: path}
	// Between fences, prose and blocks take turns.
	for i, part := range strings.Split("\n"+string(contents), "\n```") {
		language, body, _ := strings.Cut(part, "\n")
		switch {
		case i%2 == 0:
			p.prose += body + "\n"
			for paragraph := range strings.SplitSeq(body, "\n\n") {
				isDrawing := strings.ContainsAny(paragraph, "│─")
				if strings.HasPrefix(paragraph, "    ") && !isDrawing {
					p.addCommands(paragraph)
				}
			}
		case language == "toml":
			p.toml = append(p.toml, body)
		case language == "sh":
			p.addCommands(body)
		}
	}
	return p
}

func (p *page) addCommands(block string) {
	for line := range strings.SplitSeq(strings.ReplaceAll(block, "\\\n", ""), "\n") {
		if found := commandLine.FindStringSubmatch(strings.TrimSpace(line)); found != nil {
			p.commands = append(p.commands, found[1])
		}
	}
}

// eachPage fails if, over the whole manual, test counts nothing that it checked.
func eachPage(t *testing.T, test func(*testing.T, page) (checked int)) {
	paths, _ := filepath.Glob(checkout + "/docs/*.md")
	checked := 0
	for _, path := range append(paths, checkout+"/README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) { checked += test(t, readPage(t, path)) })
	}
	if t.Logf("checked %d", checked); checked == 0 {
		t.Error("found nothing to check")
	}
}

var (
	fileInBlock = regexp.MustCompile(`["']([\w-]+\.(?:toml|mid))["']`)
	flagFor     = map[stagefile.Kind]string{
		stagefile.KindPatch: "--patch", stagefile.KindSetup: "--patch", stagefile.KindSetList: "--setlist", stagefile.KindProfile: "--controller",
	}
	// tomlAfter holds a file for each flag that does not take a patch.
	tomlAfter = map[string]string{"--setlist": "entry.first.sound = 'bell'", "--controller": "drawbar_map = 'nord'"}
)

func TestTheManualsPatchesSoundAndItsConfigsLoad(t *testing.T) {
	eachPage(t, func(t *testing.T, p page) int {
		u := newUser(t)
		for _, block := range p.toml {
			preferences, err := parseConfig("config.toml", []byte(block))
			if len(preferences) > 0 { // no patch has such a key
				u.must(err)
				continue
			}
			u.write("block.toml", block)
			for _, found := range fileInBlock.FindAllStringSubmatch(block, -1) {
				u.provideInputs("block " + found[1])
			}
			u.run("check block.toml")
			u.run("render " + flagFor[stagefile.KindOf([]byte(block))] + " block.toml --note C3,C4,C5 --hold 0.5 --tail 0 -o block.wav")
			if sound, err := wav.Read(u.path("block.wav")); err != nil || !isAudible(sound.Channels[0]) {
				t.Errorf("no sound (%v) from:\n%s", err, block)
			}
		}
		return len(p.toml)
	})
}

func isAudible(samples []float32) bool { return slices.Max(samples) > 0.01 }

func TestTheManualsCommandsRun(t *testing.T) {
	server := jacktest.New(t)
	server.Start(48000)
	eachPage(t, func(t *testing.T, p page) int {
		u := newUser(t)
		u.env = append(append(u.env, server.Env()...), "PATH="+u.browserFolder("")+":"+filepath.Dir(binary)+":"+os.Getenv("PATH"))
		u.writeConfig("device = 'jack'") // and not the default loudspeakers of whoever runs the tests
		for _, command := range p.commands {
			u.provideInputs(command)
			u.runExample(command)
		}
		return len(p.commands)
	})
}

// provideInputs makes the files that an example expects its reader to have.
func (u *user) provideInputs(command string) {
	words := strings.Fields(command)
	for i := 1; i < len(words); i++ {
		name := words[i][strings.LastIndex(words[i], "=")+1:]
		isOutput := slices.Contains([]string{"-o", "--output", ">", "--record"}, words[i-1])
		if _, err := os.Stat(u.path(name)); isOutput || !errors.Is(err, fs.ErrNotExist) || strings.Contains(name, "/") {
			continue
		}
		switch filepath.Ext(name) {
		case ".mid":
			u.writeSong(name, 0, 0x90, 60, 100, 30, 0x80, 60, 0)
		case ".toml":
			u.write(name, cmp.Or(tomlAfter[words[i-1]], "amp.decay = 1\nindex.max = 2"))
		case ".wav":
			u.run("render --patch bell --note A3 --hold 0.5 --tail 0.1 -o " + name)
		case ".scl":
			u.write(name, "Fifths\n2\n3/2\n2/1\n")
		case ".kbm":
			u.write(name, "0\n0\n127\n60\n69\n440\n0\n")
		}
	}
}

var (
	namesHardware = regexp.MustCompile(`--(device|midi) `)
	lacksHardware = regexp.MustCompile(`audio device|MIDI|/dev/`)
)

// runExample stops a live command once it plays. One that names hardware may
// fail for the lack of it, but not for its usage.
func (u *user) runExample(command string) {
	u.t.Helper()
	p := u.startProgram("sh", "-c", "exec "+command)
	ended := make(chan struct{})
	go func() {
		_ = p.cmd.Wait()
		close(ended)
	}()
	p.await(command, func() bool {
		select {
		case <-ended:
			return true
		default:
			if strings.Contains(p.stderr.String(), "Playing") {
				_ = p.cmd.Process.Signal(syscall.SIGTERM)
			}
			return false
		}
	})
	status := p.cmd.ProcessState.ExitCode()
	excused := status == exitFailure && namesHardware.MatchString(command) && lacksHardware.MatchString(p.stderr.String())
	if status != 0 && !excused {
		u.t.Errorf("%s: %v\n%s", command, p.cmd.ProcessState, &p.stderr)
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, p page) int {
		links := link.FindAllStringSubmatch(p.prose, -1)
		for _, found := range links {
			if strings.Contains(found[1], ":") {
				continue
			}
			file, anchor, _ := strings.Cut(found[1], "#")
			target := p.path
			if file != "" {
				target = filepath.Join(filepath.Dir(p.path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("the link to %s is broken", found[1])
			} else if anchor != "" && !slices.Contains(readPage(t, target).anchors(), anchor) {
				t.Errorf("no heading answers to %s", found[1])
			}
		}
		return len(links)
	})
}

func (p page) anchors() (anchors []string) {
	for _, found := range heading.FindAllStringSubmatch(p.prose, -1) {
		anchors = append(anchors, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return anchors
}

// browserFolder returns a folder for PATH, in which the programs that open a browser or tell the desktop run a script instead.
func (u *user) browserFolder(script string) string {
	folder := u.t.TempDir()
	for _, name := range []string{"xdg-open", "open", "notify-send"} {
		u.must(os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700))
	}
	return folder
}
