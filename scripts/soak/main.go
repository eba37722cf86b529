// Soak plays through a real JACK server: first silence, a steady sound and the busiest, to time
// the callback, and then beside busy processes, to count late cycles. Start it with `make soak`.
// With -long, as in `make soak-long`, it plays a set list with the editor open instead.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"text/tabwriter"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const bufferFrames = 128

func main() {
	length := flag.Duration("time", 30*time.Second, "how long each run plays")
	voices := flag.Int("voices", 256, "how many voices to keep busy")
	collect := flag.Bool("gc", true, "force ten garbage collections a second, far more than play ever has")
	onlyBusy := flag.Bool("busy", false, "run only the comparison beside busy processes")
	long := flag.Bool("long", false, "play a set list with the editor open, beside setBfree, and nothing else")
	sideband := flag.String("sideband", "./sideband", "the program to compare")
	serverLog := flag.String("log", "", "the file to which the JACK server writes")
	flag.Parse()
	var err error
	switch {
	case *long:
		err = longSoak(*length, *sideband, *serverLog)
	case *onlyBusy:
		err = besideBusyLoops(*length, *sideband, *serverLog)
	default:
		if err = soak(*length, *voices, *collect); err == nil {
			err = besideBusyLoops(*length, *sideband, *serverLog)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func soak(length time.Duration, voices int, collect bool) error {
	realtime.Dedicate()
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', tabwriter.AlignRight)
	fmt.Printf("%v each through JACK at %d frames. The callback's time is a share of the buffer's.\n", length, bufferFrames)
	fmt.Fprintln(table, "\tmedian\t99.9th\tworst\tdropouts\tmean voices\tshed\t")
	busy := []performer{playNotes, changePatches, floodControllers}
	if collect {
		busy = append(busy, collectGarbage)
	}
	for _, run := range []struct {
		name    string
		bank    []string
		players []performer
	}{
		{"silent control", nil, nil},
		{"steady control", []string{"strings"}, []performer{holdNotes}},
		{"one pair a voice", onePairBank, busy},
		{"layers and effects", layeredBank, busy},
	} {
		row, err := measure(length, voices, run.bank, run.players)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\n", run.name, row)
	}
	return table.Flush()
}

// A stopwatch is an audioout.Source that times each callback.
type stopwatch struct {
	engine *engine.Engine
	rate   float64
	shares []float64
	count  atomic.Int64
	voices atomic.Int64 // summed over the callbacks
}

func (s *stopwatch) Fill(left, right []float32) int {
	began := time.Now()
	s.engine.Render(left, right, nil)
	if n := s.count.Load(); int(n) < len(s.shares) {
		s.shares[n] = time.Since(began).Seconds() * s.rate / float64(len(left))
		s.voices.Add(int64(s.engine.Status().Voices))
		s.count.Add(1)
	}
	return len(left)
}

func measure(length time.Duration, voices int, names []string, players []performer) (string, error) {
	stream, err := audioout.Open(audioout.Config{Device: "jack", BufferFrames: bufferFrames})
	if err != nil {
		return "", err
	}
	defer stream.Close()
	bank, err := loadBank(names)
	if err != nil {
		return "", err
	}
	rate := stream.Info().Rate
	synth, err := engine.New(engine.Config{Rate: rate, Voices: voices, Zones: bank, GainDB: -20, Pin: true, Clock: true, Shed: true})
	if err != nil {
		return "", err
	}
	watch := &stopwatch{engine: synth, rate: float64(rate), shares: make([]float64, int(length.Seconds()*float64(rate))/bufferFrames)}
	realtime.Collect()
	if err := stream.Start(watch); err != nil {
		return "", err
	}

	ctx, stop := context.WithTimeout(context.Background(), length)
	defer stop()
	var playing sync.WaitGroup
	for _, play := range players {
		playing.Go(func() { play(ctx, synth, voices) })
	}
	select {
	case <-stream.Lost():
		return "", errors.New("the JACK server stopped")
	case <-ctx.Done():
		playing.Wait()
	}
	shares := slices.Sorted(slices.Values(watch.shares[:watch.count.Load()]))
	if len(shares) == 0 {
		return "", errors.New("the callback never ran")
	}
	percent := func(rank float64) float64 { return 100 * shares[int(rank*float64(len(shares)-1))] }
	return fmt.Sprintf("%.1f%%\t%.1f%%\t%.1f%%\t%d\t%d\t%d\t", percent(0.5), percent(0.999), percent(1),
		stream.Dropouts(), watch.voices.Load()/int64(len(shares)), synth.Status().Shed), nil
}
