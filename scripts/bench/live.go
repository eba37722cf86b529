package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/scripts/internal/proc"
)

const (
	settleTime = 2 * time.Second // for start-up to end
	liveTime   = 4 * time.Second
)

// A client is a program that waits for notes under JACK, and what that cost in each run.
type client struct {
	name    string
	command []string

	coreShares, wakeUps []float64 // both are per second
	processes           int
	peakBytes           int64 // summed over the processes
}

// live measures all the processes of a program that is connected to a JACK server, and plays nothing.
func (b *bench) live() error {
	if runtime.GOOS != "linux" {
		b.skip("live", "it reads Linux's /proc")
		return nil
	}
	if !b.wants("live") {
		return nil
	}
	runs := b.begin("live", fmt.Sprintf("silent under JACK at %d frames, all processes, for %v", periodFrames, liveTime), singleRuns)
	server, err := startJACK(b.env())
	if err != nil {
		return err
	}
	defer server.stop()

	// JACK's own device is named system. To the release, jack may mean ALSA's plug-in.
	setBfree := &client{name: "setBfree", command: []string{"setBfree"}}
	clients := []*client{
		setBfree,
		{name: "release", command: []string{b.release, "play", "--device", "system"}},
		{name: "sideband", command: []string{b.sideband, "play", "--device", "system"}},
	}
	for range runs {
		for _, c := range clients {
			if err := c.run(server); err != nil {
				return err
			}
		}
	}
	rows := [][]string{{"", "share of a core", "CPU / setBfree", "wake-ups a second", "processes", "peak memory without JACK's"}}
	for _, c := range clients {
		rows = append(rows, []string{
			c.name, fmt.Sprintf("%.2f%%", 100*median(c.coreShares)), ratioCell(median(c.coreShares) / median(setBfree.coreShares)),
			fmt.Sprintf("%.0f", median(c.wakeUps)), fmt.Sprint(c.processes), memoryCell(c.peakBytes),
		})
	}
	return printTable(rows)
}

// run fails unless the same processes stay connected throughout, since a program that has no device costs nothing.
func (c *client) run(server *jackServer) error {
	program, err := startService(server.env, c.command...)
	if err != nil {
		return err
	}
	defer program.stop()
	if err := program.await(server.hasClient); err != nil {
		return err
	}
	time.Sleep(settleTime)

	family := proc.FamilyOf(program.pid())
	began, cpuTime, wakeUps := time.Now(), family.CPUTime(), family.WakeUps()
	time.Sleep(liveTime)
	seconds := time.Since(began).Seconds()
	cpuTime, wakeUps = family.CPUTime()-cpuTime, family.WakeUps()-wakeUps
	if !server.hasClient() || !slices.Equal(family, proc.FamilyOf(program.pid())) || cpuTime <= 0 {
		return fmt.Errorf("%s did not run throughout:\n%s", c.name, program.stop())
	}

	c.coreShares = append(c.coreShares, cpuTime.Seconds()/seconds)
	c.wakeUps = append(c.wakeUps, float64(wakeUps)/seconds)
	c.processes = len(family)
	var peakBytes int64
	for _, p := range family {
		peakBytes += p.PeakBytes()
	}
	c.peakBytes = max(c.peakBytes, peakBytes)
	return nil
}
