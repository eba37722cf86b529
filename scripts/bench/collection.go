package main

import (
	"cmp"
	"fmt"
	"slices"
)

// A collection is the heats of many workloads, which are judged together.
type collection []heat

// An entrant picks the same program from any heat.
type entrant struct {
	name string
	of   func(heat) *contender
}

var (
	sidebandEntrant   = entrant{"sideband", func(h heat) *contender { return h.sideband }}
	releaseEntrant    = entrant{"release", func(h heat) *contender { return h.release }}
	fluidSynthEntrant = entrant{"FluidSynth", func(h heat) *contender { return h.fluidSynth }}
)

// raceEach finishes one workload before the next, so that the times in each ratio lie close together.
func (b *bench) raceEach(runs int, workloads []workload) (all collection, err error) {
	for _, w := range workloads {
		heats, err := b.race(runs, w)
		if err != nil {
			return nil, err
		}
		all = append(all, heats...)
	}
	return all, nil
}

// total adds up a program's median times, and finds its highest peak of memory.
func (all collection) total(e entrant) (seconds float64, peakBytes int64) {
	for _, h := range all {
		seconds += e.of(h).medianSeconds()
		peakBytes = max(peakBytes, e.of(h).peakBytes)
	}
	return seconds, peakBytes
}

func (h heat) speed(e, against entrant) float64 {
	return against.of(h).medianSeconds() / e.of(h).medianSeconds()
}

func (all collection) worstFirst(e, against entrant) collection {
	return slices.SortedFunc(slices.Values(all), func(a, b heat) int { return cmp.Compare(a.speed(e, against), b.speed(e, against)) })
}

// printTotals prints what each program took for the whole collection.
func (all collection) printTotals(entrants ...entrant) error {
	music := 0
	for _, h := range all {
		music += h.seconds
	}
	rows := [][]string{{"", "total CPU time", "x real time", "peak memory"}}
	for _, e := range entrants {
		seconds, peakBytes := all.total(e)
		rows = append(rows, []string{e.name, timeCell(seconds), fmt.Sprintf("%.1f", float64(music)/seconds), memoryCell(peakBytes)})
	}
	fmt.Println()
	return printTable(rows)
}

// printSpeeds prints the speed of the first program of each pair against the second.
func (all collection) printSpeeds(pairs ...[2]entrant) error {
	rows := [][]string{{"speed", "total", "median", "worst", "which is"}}
	for _, pair := range pairs {
		e, against := pair[0], pair[1]
		sorted := all.worstFirst(e, against)
		var speeds []float64
		for _, h := range sorted {
			speeds = append(speeds, h.speed(e, against))
		}
		own, _ := all.total(e)
		other, _ := all.total(against)
		rows = append(rows, []string{e.name + " / " + against.name, ratioCell(other / own), ratioCell(median(speeds)), ratioCell(speeds[0]), sorted[0].name})
	}
	fmt.Println()
	return printTable(rows)
}
