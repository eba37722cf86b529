// Package proc reads what running processes cost from Linux's /proc. A process
// that has gone, like any on another system, gives zeros.
package proc

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A Process is a process ID.
type Process int

// A Family is a process, followed by its descendants.
type Family []Process

// FamilyOf lists the family as it is now.
func FamilyOf(pid int) Family {
	family := Family{Process(pid)}
	for _, children := range family.readThreads("children") {
		for child := range strings.FieldsSeq(children) {
			family = append(family, FamilyOf(firstNumber(child))...)
		}
	}
	return family
}

// CPUTime is how long the present threads have run.
func (f Family) CPUTime() (total time.Duration) {
	for _, schedstat := range f.readThreads("schedstat") {
		total += time.Duration(firstNumber(schedstat))
	}
	return total
}

// WakeUps counts the times that the present threads have gone to sleep.
func (f Family) WakeUps() (count int) {
	for _, status := range f.readThreads("status") {
		count += field(status, "voluntary_ctxt_switches")
	}
	return count
}

// RealTimeThreads counts those that have another policy than the ordinary one.
func (f Family) RealTimeThreads() (count int) {
	const policyField = 38 // after the name: see proc_pid_stat(5)
	for _, stat := range f.readThreads("stat") {
		fields := strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
		if len(fields) > policyField && fields[policyField] != "0" {
			count++
		}
	}
	return count
}

// Name is that of its program.
func (p Process) Name() string { return strings.TrimSpace(read(p.path("comm"))) }

// ProportionalBytes is its resident memory, with each shared page divided among those that share it.
func (p Process) ProportionalBytes() int64 {
	return 1024 * int64(field(read(p.path("smaps_rollup")), "Pss"))
}

// ResidentBytes leaves out shared segments: JACK's is 108 MB in every client.
func (p Process) ResidentBytes() int64 { return p.unshared("VmRSS") }

// PeakBytes is the most that ResidentBytes has been.
func (p Process) PeakBytes() int64 { return p.unshared("VmHWM") }

func (p Process) unshared(name string) int64 {
	status := read(p.path("status"))
	return 1024 * int64(field(status, name)-field(status, "RssShmem"))
}

func (p Process) path(name string) string { return filepath.Join("/proc", strconv.Itoa(int(p)), name) }

// readThreads returns one file of each thread.
func (f Family) readThreads(name string) (texts []string) {
	for _, p := range f {
		paths, _ := filepath.Glob(p.path("task/*/" + name))
		for _, path := range paths {
			texts = append(texts, read(path))
		}
	}
	return texts
}

func read(path string) string {
	text, _ := os.ReadFile(path)
	return string(text)
}

// field finds the number in a line such as "VmHWM: 1024 kB".
func field(text, name string) int {
	_, rest, _ := strings.Cut(text, "\n"+name+":")
	return firstNumber(rest)
}

func firstNumber(text string) (number int) {
	_, _ = fmt.Sscan(text, &number)
	return number
}
