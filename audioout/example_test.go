package audioout_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/sideband-synth/sideband/audioout"
)

// A beep is one second of A4.
type beep struct{ frame, rate int }

func (b *beep) Fill(left, right []float32) int {
	frames := min(len(left), b.rate-b.frame)
	for i := range frames {
		left[i] = float32(0.5 * math.Sin(2*math.Pi*440*float64(b.frame+i)/float64(b.rate)))
		right[i] = left[i]
	}
	b.frame += frames
	return frames
}

func ExampleWAV_Write() {
	folder, _ := os.MkdirTemp("", "example")
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "beep.wav")

	format := audioout.WAV{Rate: 48000, Bits: 16}
	if err := format.Write(context.Background(), path, &beep{rate: format.Rate}); err != nil {
		fmt.Println(err)
		return
	}
	info, _ := os.Stat(path)
	fmt.Println(info.Size(), "bytes")
	// Output: 192044 bytes
}
