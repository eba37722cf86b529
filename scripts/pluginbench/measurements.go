package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
	"github.com/sideband-synth/sideband/patches"
)

// The targets.
const (
	mostAdded       = 100 * time.Microsecond // to the median block, synthesis included
	mostMegabytes   = 50                     // for an instance
	mostSilentShare = 0.01                   // of a core
)

var heldNote = []engine.Event{engine.NoteOn(1, 60, 100)}

func liveRun(frames int, events []engine.Event) claphost.Run {
	return claphost.Run{Live: true, Frames: frames, Sizes: []int{blockFrames}, Events: events}
}

// play returns the blocks of one measurement, which begins a second after the events.
func (b *bench) play(host *claphost.Host, events []engine.Event) []claphost.Block {
	const warmUpBlocks = rate / blockFrames
	return host.Play(liveRun(warmUpBlocks*blockFrames+b.frames, events)).Blocks[warmUpBlocks:]
}

// timePerBlock holds one note of the organ, so that every block crosses to the audio process.
func (b *bench) timePerBlock() {
	blocksOf := func(plugin string) []claphost.Block {
		host := b.start(plugin, 1)
		defer stop(host)
		return b.play(host, heldNote)
	}
	empty, blocks, synthesis := callTimes(blocksOf(b.empty)), blocksOf(b.sideband), b.synthesisTimes()
	sideband := callTimes(blocks)

	fmt.Printf("\n%-36s %8s %8s\n", "Time in a block, in µs", "median", "p99")
	printTimes("An empty C plugin", empty)
	printTimes("Sideband, with one organ note", sideband)
	printTimes("That note's synthesis, in-process", synthesis)
	added := percentile(sideband, 50) - percentile(empty, 50)
	fmt.Printf("Added to the median: %.1f µs (under %v: %s), or %.1f µs without the synthesis\n",
		microseconds(added), mostAdded, b.verdict(added < mostAdded), microseconds(added-percentile(synthesis, 50)))
	b.printDropouts(blocks)
}

// synthesisTimes renders the same note at the same pace, so that the caches are as cold as the plugin finds them.
func (b *bench) synthesisTimes() (times []time.Duration) {
	organ, err := patches.Load("organ")
	b.check(err)
	synth, err := engine.New(engine.Config{Rate: rate, Patch: organ})
	b.check(err)
	left, right := make([]float32, blockFrames), make([]float32, blockFrames)
	synth.Render(left, right, heldNote)
	ticker := time.NewTicker(blockLength)
	defer ticker.Stop()
	for range b.frames / blockFrames {
		<-ticker.C
		began := time.Now()
		synth.Render(left, right, nil)
		times = append(times, time.Since(began))
	}
	return times
}

// sixteenInstances plays them one after another on one thread, which is the worst that a host can do.
func (b *bench) sixteenInstances() {
	const instances = 16
	host := b.start(b.sideband, instances)
	defer stop(host)
	blocks := b.play(host, []engine.Event{engine.NoteOn(1, 48, 100), engine.NoteOn(1, 64, 100), engine.NoteOn(1, 67, 100)})

	var megabytes []float64
	for _, session := range host.Process().Children() {
		bytes := host.Process().ProportionalBytes()/instances + session.ProportionalBytes()
		for _, child := range session.Descendants() {
			bytes += child.ProportionalBytes()
		}
		megabytes = append(megabytes, float64(bytes)/1e6)
	}
	if len(megabytes) != instances {
		b.Fatalf("%d instances have %d sessions\n%s", instances, len(megabytes), host.Messages())
	}
	fmt.Printf("\n%-36s %8s %8s\n", "Sixteen instances, in µs", "median", "p99")
	printTimes("Three organ notes each, one thread", callTimes(blocks))
	b.printDropouts(blocks)
	fmt.Printf("Proportional memory of each, with its share of the host: %.1f to %.1f MB (under %d MB: %s)\n",
		slices.Min(megabytes), slices.Max(megabytes), mostMegabytes, b.verdict(slices.Max(megabytes) < mostMegabytes))
}

// silentInstance counts the plugin's processes, and what its host spends beyond a host of the empty plugin.
func (b *bench) silentInstance() {
	emptyHost, _ := b.silentShares(b.empty)
	host, children := b.silentShares(b.sideband)
	share := children + max(host-emptyHost, 0)
	fmt.Printf("\nA silent instance: %.2f%% of a core (under %g%%: %s)\n", 100*share, 100*mostSilentShare, b.verdict(share < mostSilentShare))
	fmt.Printf("Its processes take %.2f%% and its host %.2f%%; with the empty plugin the host takes %.2f%%\n", 100*children, 100*host, 100*emptyHost)
}

// silentShares gives the shares of a core that a host and its children take, once a note has died away.
func (b *bench) silentShares(plugin string) (ofHost, ofChildren float64) {
	host := b.start(plugin, 1)
	defer stop(host)
	host.Play(liveRun(2*rate, append(slices.Clone(heldNote), engine.NoteOff(1, 60).At(rate/4))))

	children := host.Process().Descendants()
	spent := func() (byHost, byChildren time.Duration) {
		for _, child := range children {
			byChildren += child.ProcessorTime()
		}
		return host.Process().ProcessorTime(), byChildren
	}
	// The run is longer than the measurement, so that its start and its end are left out.
	host.Begin(liveRun(b.frames+rate/2, nil))
	length := time.Duration(b.frames/blockFrames) * blockLength
	hostBefore, childrenBefore := spent()
	time.Sleep(length)
	hostAfter, childrenAfter := spent()
	host.Finish()
	if hostAfter == hostBefore {
		b.Fatalf("this kernel does not give its threads' times in /proc/PID/schedstat")
	}
	return float64(hostAfter-hostBefore) / float64(length), float64(childrenAfter-childrenBefore) / float64(length)
}

// printDropouts is for blocks in which every instance holds a note. One that waits in vain gives silence.
func (b *bench) printDropouts(blocks []claphost.Block) {
	var late, silent int
	for _, block := range blocks {
		if block.Late > 0 {
			late++
		}
		if block.Silent > 0 {
			silent++
		}
	}
	if silent == len(blocks) {
		b.Fatalf("the plugin plays nothing")
	}
	fmt.Printf("Of %d blocks, %d ended late, and in %d an instance gave silence\n", len(blocks), late, silent)
}

func callTimes(blocks []claphost.Block) (times []time.Duration) {
	for _, block := range blocks {
		times = append(times, block.Calls)
	}
	return times
}

func printTimes(label string, times []time.Duration) {
	fmt.Printf("%-36s %8.1f %8.1f\n", label, microseconds(percentile(times, 50)), microseconds(percentile(times, 99)))
}

func percentile(times []time.Duration, percent int) time.Duration {
	return slices.Sorted(slices.Values(times))[(len(times)-1)*percent/100]
}

func microseconds(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }
