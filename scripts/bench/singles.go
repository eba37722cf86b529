package main

import (
	"fmt"
	"slices"
)

// singles gives each of these workloads a table of its own. To add one, add it here.
func (b *bench) singles() error {
	all := slices.Concat([]workload{chord(), tenTimesLonger(), fullOrgan(), bright(), denseSong()}, quiet(), polyphony())
	for _, w := range b.pick(all) {
		heats, err := b.race(b.begin(w.name, w.about, singleRuns), w)
		if err != nil {
			return err
		}
		rows := [][]string{{"", "CPU time", "x real time", "ns / voice-frame", "speed / release", "speed / Csound", "time / bare loop", "peak memory"}}
		for _, c := range heats[0].field {
			rows = append(rows, []string{
				c.name, timeCell(c.medianSeconds()), fmt.Sprintf("%.1f", float64(w.seconds)/c.medianSeconds()), w.perVoiceCell(c),
				timesCell(c.release, c), timesCell(c.csound, c), timesCell(c, c.bareLoop), memoryCell(c.peakBytes),
			})
		}
		if err := printTable(rows); err != nil {
			return err
		}
	}
	return nil
}

// modes races the ways of making sound together, so that each one's cost against plain pm is taken side by side.
func (b *bench) modes() error {
	all := modes()
	plain, others := all[0], b.pick(all[1:])
	if len(others) == 0 && !b.wants(plain.name) {
		return nil
	}
	heats, err := b.race(b.begin("mode", plain.about, singleRuns), append([]workload{plain}, others...)...)
	if err != nil {
		return err
	}
	pm := heats[0]
	rows := [][]string{{"", "CPU time", "ns / voice-frame", "time / pm", "the release's time / pm", "speed / release", "peak memory"}}
	for _, h := range heats {
		rows = append(rows, []string{
			h.name, timeCell(h.sideband.medianSeconds()), h.perVoiceCell(h.sideband), timesCell(h.sideband, pm.sideband),
			timesCell(h.release, pm.release), timesCell(h.release, h.sideband), memoryCell(h.sideband.peakBytes),
		})
	}
	return printTable(rows)
}

func (w workload) perVoiceCell(c *contender) string {
	if w.voices == 0 {
		return ""
	}
	return ratioCell(1e9 * c.medianSeconds() / float64(w.voices*w.seconds*rate))
}
