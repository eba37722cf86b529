package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"text/tabwriter"
	"time"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/scripts/internal/proc"
)

const (
	busyLoops = 6
	heldNotes = 60
	// The clients take turns, so that the machine's moods fall on both.
	turns      = 2
	settleTime = 2 * time.Second
)

// A client is a program that plays through JACK.
type client struct {
	title, jackName string
	command         []string
	input           []byte

	late, realTimeThreads int
}

// besideBusyLoops compares the sideband program with setBfree, which is written in C.
// The server's log says which cycles a client did not finish in time.
func besideBusyLoops(length time.Duration, sideband, serverLog string) error {
	var chord []byte
	for key := range byte(heldNotes) {
		chord = append(chord, midi.NoteOn, 36+key, 90)
	}
	clients := []*client{
		{title: "setBfree, no notes", jackName: "setBfree", command: []string{"setBfree"}},
		{
			title: fmt.Sprint(heldNotes, " notes of strings"), jackName: "Sideband", input: chord,
			command: []string{sideband, "play", "strings", "--device", "jack", "--midi", "-"},
		},
	}
	for range turns {
		for _, c := range clients {
			if err := c.play(length/turns, serverLog); err != nil {
				return err
			}
		}
	}
	fmt.Printf("\n%v each beside %d busy shell loops.\n", length, busyLoops)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "\tlate cycles\treal-time threads\t")
	for _, c := range clients {
		fmt.Fprintf(table, "%s\t%d\t%d\t\n", c.title, c.late, c.realTimeThreads)
	}
	return table.Flush()
}

func start(input []byte, command ...string) (cmd *exec.Cmd, stop func(), err error) {
	cmd = exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), os.Stderr
	return cmd, func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	}, cmd.Start()
}

func (c *client) play(length time.Duration, serverLog string) error {
	cmd, stop, err := start(c.input, c.command...)
	if err != nil {
		return err
	}
	defer stop()
	time.Sleep(settleTime)
	for range busyLoops {
		_, stop, err := start(nil, "sh", "-c", "while :; do :; done")
		if err != nil {
			return err
		}
		defer stop()
	}
	before, err := lateCycles(c.jackName, serverLog)
	if err != nil {
		return err
	}
	time.Sleep(length)
	after, err := lateCycles(c.jackName, serverLog)
	c.late += after - before
	c.realTimeThreads = proc.FamilyOf(cmd.Process.Pid).RealTimeThreads()
	return err
}

// lateCycles fails if the client is not playing, since it could then never be late.
func lateCycles(jackName, serverLog string) (int, error) {
	if ports, _ := exec.Command("jack_lsp", jackName+":").Output(); len(ports) == 0 {
		return 0, fmt.Errorf("%s is not playing", jackName)
	}
	log, err := os.ReadFile(serverLog)
	return bytes.Count(log, []byte("client = "+jackName+" was not finished")) +
		bytes.Count(log, []byte("client "+jackName+" finished after current callback")), err
}
