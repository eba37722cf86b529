package claphost

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A Process is a process ID. Its methods read Linux's /proc, and give zero values once it has gone.
type Process int

// Places in /proc/PID/stat, counted from the field after the name.
const (
	stateField        = 0
	parentField       = 1
	reapedFaultsField = 8
)

// Children lists those that it has not reaped, alive or not.
func (p Process) Children() (children []Process) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		id, err := strconv.Atoi(entry.Name())
		if err == nil && Process(id).stat(parentField) == strconv.Itoa(int(p)) {
			children = append(children, Process(id))
		}
	}
	return children
}

// Descendants lists its children, each followed by its own descendants.
func (p Process) Descendants() (all []Process) {
	for _, child := range p.Children() {
		all = append(append(all, child), child.Descendants()...)
	}
	return all
}

// Exists reports whether it is alive or waits to be reaped.
func (p Process) Exists() bool { return p.stat(stateField) != "" }

// IsAlive reports whether it has not ended.
func (p Process) IsAlive() bool {
	state := p.stat(stateField)
	return state != "" && state != "Z" && state != "X"
}

// IsStopped reports whether a signal has stopped every one of its threads, which it does one by one.
func (p Process) IsStopped() bool {
	for _, task := range p.glob("task/*") {
		if Process(firstNumber(filepath.Base(task))).stat(stateField) != "T" {
			return false
		}
	}
	return true
}

// HasReaped reports whether it has ever reaped a child, which adds the child's page faults to a count.
func (p Process) HasReaped() bool {
	faults := p.stat(reapedFaultsField)
	return faults != "" && faults != "0"
}

// Arguments is its command line.
func (p Process) Arguments() []string {
	return strings.FieldsFunc(p.read("cmdline"), func(r rune) bool { return r == 0 })
}

// Program is the path of the file that it runs.
func (p Process) Program() string {
	program, _ := os.Readlink(p.path("exe"))
	return program
}

// Descriptors lists what it has open: a path, or a name such as "socket:[123]".
func (p Process) Descriptors() (targets []string) {
	for _, link := range p.glob("fd/*") {
		if target, err := os.Readlink(link); err == nil {
			targets = append(targets, target)
		}
	}
	return targets
}

// Threads counts them.
func (p Process) Threads() int { return len(p.glob("task/*")) }

// Mappings has a line for each range of its memory.
func (p Process) Mappings() []string {
	return strings.FieldsFunc(p.read("maps"), func(r rune) bool { return r == '\n' })
}

// ProportionalBytes is its resident memory, with each shared page divided among those that share it.
func (p Process) ProportionalBytes() int {
	_, rest, _ := strings.Cut(p.read("smaps_rollup"), "\nPss:")
	return firstNumber(rest) * 1024
}

// ProcessorTime is how long its present threads have run.
func (p Process) ProcessorTime() (total time.Duration) {
	for _, thread := range p.glob("task/*") {
		total += time.Duration(firstNumber(p.read(filepath.Join("task", filepath.Base(thread), "schedstat"))))
	}
	return total
}

func (p Process) path(name string) string { return fmt.Sprintf("/proc/%d/%s", p, name) }

func (p Process) read(name string) string {
	text, _ := os.ReadFile(p.path(name))
	return string(text)
}

func (p Process) glob(pattern string) []string {
	paths, _ := filepath.Glob(p.path(pattern))
	return paths
}

func (p Process) stat(field int) string {
	text := p.read("stat")
	fields := strings.Fields(text[strings.LastIndexByte(text, ')')+1:])
	if field >= len(fields) {
		return ""
	}
	return fields[field]
}

func firstNumber(text string) (number int) {
	_, _ = fmt.Sscan(text, &number) // a process that has gone leaves no text, and so zero
	return number
}
