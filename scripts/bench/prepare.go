package main

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/sys/cpu"
)

//go:embed bare/loop.c
var bareLoopSource string

// A kernel is a value of SIDEBAND_KERNEL.
type kernel struct {
	name      string
	bareFlags []string // compile the bare loop for the same instructions; nil if there is none
}

// kernels lists those that this processor can run.
func kernels() []kernel {
	list := []kernel{{name: "go"}}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		list = append(list, kernel{"avx2", []string{"-march=x86-64-v3", "-DLANES=8"}})
	}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		list = append(list, kernel{"avx512", []string{"-march=x86-64-v4", "-DLANES=16"}})
	}
	if len(list) == 1 {
		list[0].bareFlags = []string{"-DLANES=4"} // NEON or SSE2
	}
	return list
}

// prepare writes the workload's files into a new folder, and lists the programs that run it.
func (w workload) prepare(sideband, dir string) ([]*contender, error) {
	song, patch, csd := filepath.Join(dir, "song.mid"), filepath.Join(dir, "patch.toml"), filepath.Join(dir, "song.csd")
	err := errors.Join(
		os.Mkdir(dir, 0o700),
		os.WriteFile(song, w.song, 0o600),
		os.WriteFile(patch, []byte(w.patch), 0o600),
		os.WriteFile(csd, []byte(w.csound), 0o600),
	)
	if err != nil {
		return nil, err
	}

	var field []*contender
	var csound *contender
	if w.csound != "" {
		csound = &contender{name: "Csound", sound: filepath.Join(dir, "csound.wav"), seconds: w.seconds}
		csound.command = []string{"csound", csd, "-o", csound.sound}
		field = append(field, csound)
	}
	list := kernels()
	if !w.everyKernel {
		list = list[len(list)-1:]
	}
	for _, k := range list {
		c := &contender{name: "sideband " + k.name, sound: filepath.Join(dir, k.name+".wav"), seconds: w.seconds, csound: csound}
		c.env = []string{"SIDEBAND_KERNEL=" + k.name}
		c.command = append([]string{sideband, "render", song, "--bits", "32", "-o", c.sound}, w.flags...)
		if w.patch != "" {
			c.command = append(c.command, "--patch", patch)
		}
		field = append(field, c)
		if w.bareLoop && k.bareFlags != nil {
			if c.bareLoop, err = buildBareLoop(k, dir); err != nil {
				return nil, err
			}
			c.bareLoop.csound = csound
			field = append(field, c.bareLoop)
		}
	}
	return field, nil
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
