package main

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sys/cpu"
)

//go:embed bare/loop.c
var bareLoopSource string

// A kernel is a value of SIDEBAND_KERNEL.
type kernel struct {
	name      string
	released  string   // the release's nearest
	bareFlags []string // compile the bare loop for the same instructions; nil if there is none
}

// kernels lists those that this processor can run, with the fastest last.
func kernels() []kernel {
	list := []kernel{{name: "go", released: "go"}}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		list = append(list, kernel{"avx2", "avx2", []string{"-march=x86-64-v3", "-DLANES=8"}})
	}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		list = append(list, kernel{"avx512", "avx512", []string{"-march=x86-64-v4", "-DLANES=16"}})
	}
	if runtime.GOARCH == "arm64" {
		list = append(list, kernel{"neon", "go", []string{"-DLANES=4"}})
	}
	if len(list) == 1 {
		list[0].bareFlags = []string{"-DLANES=4"} // SSE2, or whatever the compiler finds
	}
	return list
}

// prepare writes the workload's files into a new folder, and lists the programs that run it.
func (b *bench) prepare(w workload) (heat, error) {
	dir := filepath.Join(b.dir, w.name)
	song, patch, csd := filepath.Join(dir, "song.mid"), filepath.Join(dir, "patch.toml"), filepath.Join(dir, "song.csd")
	output := filepath.Join(dir, "sound.wav")
	err := errors.Join(
		os.Mkdir(dir, 0o700),
		os.WriteFile(song, w.song, 0o600),
		os.WriteFile(patch, []byte(w.patch), 0o600),
		os.WriteFile(csd, []byte(w.csound), 0o600),
	)
	if err != nil {
		return heat{}, err
	}

	h := heat{workload: w}
	var csound *contender
	if w.csound != "" {
		csound = h.enter(&contender{name: "Csound", output: output, command: []string{"csound", csd, "-o", output}})
	}
	if w.fluidSynth {
		command := []string{"fluidsynth", "-ni", "-q", "-r", strconv.Itoa(rate), "-F", output, soundFont, song}
		h.fluidSynth = h.enter(&contender{name: "FluidSynth", output: output, command: command})
	}
	render := func(name, program, kernel string) *contender {
		c := &contender{name: name + " " + kernel, output: output, env: []string{"SIDEBAND_KERNEL=" + kernel}, csound: csound}
		c.command = append([]string{program, "render", song, "-o", output}, w.flags...)
		if !w.fluidSynth { // a real song is rendered as a user would, to the default format
			c.command = append(c.command, "--bits", "32")
		}
		if w.patch != "" {
			c.command = append(c.command, "--patch", patch)
		}
		return h.enter(c)
	}
	list := kernels()
	if !w.everyKernel {
		list = list[len(list)-1:]
	}
	for _, k := range list {
		var bareLoop *contender
		if w.bareLoop && k.bareFlags != nil {
			if bareLoop, err = buildBareLoop(k, dir); err != nil {
				return heat{}, err
			}
			h.enter(bareLoop).csound = csound
		}
		if !w.afterRelease {
			h.release = render("release", b.release, k.released)
			h.release.bareLoop = bareLoop
		}
		h.sideband = render("sideband", b.sideband, k.name)
		h.sideband.bareLoop, h.sideband.release = bareLoop, h.release
	}
	return h, nil
}

func (h *heat) enter(c *contender) *contender {
	h.field = append(h.field, c)
	return c
}

func buildBareLoop(k kernel, dir string) (*contender, error) {
	program := filepath.Join(dir, "bare-"+k.name)
	args := append([]string{"-O3", "-x", "c", "-", "-o", program, "-lm"}, k.bareFlags...)
	compile := exec.Command(cmp.Or(os.Getenv("CC"), "cc"), args...)
	compile.Stdin = strings.NewReader(bareLoopSource)
	if log, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("compiling the bare loop: %w\n%s", err, log)
	}
	return &contender{name: "bare loop " + k.name, command: []string{program}}, nil
}
