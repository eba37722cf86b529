// Package claphost builds and drives a small CLAP host, for the plugin's tests and its benchmark.
// The host is the C program in the folder c, and runs on Linux with glibc.
package claphost

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// patience is how long a command may take before the host counts as hung.
const patience = 2 * time.Minute

// A Failer is told of a failure, and does not return. A *testing.T is one.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// A Host is a running host. Its methods are for one goroutine, and report to its Failer.
// Those about latency, parameters and state concern the first instance, and the rest all of them.
type Host struct {
	failer   Failer
	folder   string
	command  *exec.Cmd
	commands io.Writer
	answers  *bufio.Reader
}

// Start runs the program that BuildHost has made, with a working folder of its own.
func Start(failer Failer, program, folder string, env []string) *Host {
	failer.Helper()
	h := &Host{failer: failer, folder: folder, command: exec.Command(program)}
	messages, err := os.Create(filepath.Join(folder, "messages"))
	h.check(err)
	defer messages.Close()
	h.command.Dir, h.command.Env, h.command.Stderr = folder, env, messages
	h.commands, err = h.command.StdinPipe()
	h.check(err)
	answers, err := h.command.StdoutPipe()
	h.check(err)
	h.answers = bufio.NewReader(answers)
	h.check(h.command.Start())
	return h
}

// Kill ends the host with no word to its plugins. It may be called again.
func (h *Host) Kill() {
	_ = h.command.Process.Kill() // it may have ended already
	_ = h.command.Wait()         // the error is the signal
}

// Process is the host's own.
func (h *Host) Process() Process { return Process(h.command.Process.Pid) }

// Messages is all that the host, its plugins and their children have printed.
func (h *Host) Messages() string {
	h.failer.Helper()
	return string(h.read("messages"))
}

// Load opens a library, and returns its plugin's ID and name.
func (h *Host) Load(library string) (id, name string) {
	h.failer.Helper()
	id, name, _ = strings.Cut(h.ask("load", library), " ")
	return id, name
}

// Unload closes the library, whose instances must have been destroyed.
func (h *Host) Unload() { h.ask("unload") }

// Create adds an instance of the plugin.
func (h *Host) Create() { h.ask("create") }

// Destroy removes the instances, which must not be active.
func (h *Host) Destroy() { h.ask("destroy") }

// Activate readies the instances for blocks of up to maxFrames.
func (h *Host) Activate(rate, maxFrames int) { h.ask("activate", rate, maxFrames) }

// Deactivate undoes Activate.
func (h *Host) Deactivate() { h.ask("deactivate") }

// Reset asks the instances to end their sound.
func (h *Host) Reset() { h.ask("reset") }

// BeginExport tells the plugin that it is being rendered offline.
func (h *Host) BeginExport() { h.ask("offline", 1) }

// EndExport undoes BeginExport.
func (h *Host) EndExport() { h.ask("offline", 0) }

// Latency is what the plugin reports, in frames.
func (h *Host) Latency() (frames int) {
	h.scan(h.ask("latency"), "%d", &frames)
	return frames
}

// A Parameter is what the plugin says of one of its own.
type Parameter struct {
	ID                       int
	Symbol, Name             string
	Min, Max, Default, Value float64
}

// Parameters lists them in the plugin's order.
func (h *Host) Parameters() (list []Parameter) {
	for {
		answer := h.ask("describe", len(list))
		if answer == "" {
			return list
		}
		var p Parameter
		var module string
		h.scan(answer, "%d %q %q %g %g %g %g", &p.ID, &module, &p.Name, &p.Min, &p.Max, &p.Default, &p.Value)
		p.Symbol = path.Base(module)
		list = append(list, p)
	}
}

// Flush moves a parameter of a plugin that is not active.
func (h *Host) Flush(move Move) { h.ask("flush", move.ID, move.Value) }

// Save returns the plugin's state. It may be called during a run.
func (h *Host) Save() []byte {
	h.ask("save")
	return h.read("state")
}

// Restore gives the plugin a state. It may be called during a run.
func (h *Host) Restore(state []byte) {
	h.check(os.WriteFile(filepath.Join(h.folder, "state"), state, 0o644))
	h.ask("restore")
}

// Heap counts the use of malloc and its kin in the host's process, plugins included.
type Heap struct {
	Bytes                        int // now in use
	AudioThreadCalls, OtherCalls int // that allocate or free, since the start
}

// Heap returns the present counts.
func (h *Host) Heap() (heap Heap) {
	h.scan(h.ask("heap"), "%d %d %d", &heap.Bytes, &heap.AudioThreadCalls, &heap.OtherCalls)
	return heap
}

// Hold keeps a file open in the host, where a careless child would inherit it.
func (h *Host) Hold(file string) { h.ask("hold", file) }

// ask sends one command, and returns its answer.
func (h *Host) ask(words ...any) string {
	h.failer.Helper()
	hung := time.AfterFunc(patience, func() { _ = h.command.Process.Kill() })
	defer hung.Stop()
	fmt.Fprintln(h.commands, words...) // if the host has ended, the read fails too
	answer, err := h.answers.ReadString('\n')
	if err != nil {
		h.failer.Fatalf("the host did not answer %v: %v\n%s", words, h.command.Wait(), h.Messages())
	}
	return strings.TrimSuffix(answer, "\n")
}

func (h *Host) scan(answer, format string, values ...any) {
	h.failer.Helper()
	if _, err := fmt.Sscanf(answer, format, values...); err != nil {
		h.failer.Fatalf("the host answered %q: %v", answer, err)
	}
}

func (h *Host) read(name string) []byte {
	h.failer.Helper()
	data, err := os.ReadFile(filepath.Join(h.folder, name))
	h.check(err)
	return data
}

func (h *Host) check(err error) {
	h.failer.Helper()
	if err != nil {
		h.failer.Fatalf("%v", err)
	}
}
