// Command gen describes each of package kernel's sample loops, and has package vector write them for every processor.
package main

import (
	"fmt"
	"os"

	"github.com/sideband-synth/sideband/internal/base/kernel/gen/vector"
)

type (
	kernel = vector.Kernel
	value  = vector.Value
)

var descriptions = map[string]func(*kernel){
	"Tone": tone, "PM": pm, "Phase": phase, "Product": product, "Gauss": gauss, "Cauchy": cauchy,
	"Stretch": stretch, "Sine": sine, "Table": table,
	"Add": add, "Mix": mix, "Scale": scale, "Widen": widen, "FIR": fir, "Zip": zip, "Unzip": unzip,
	"Peak": peak, "Larger": larger, "Multiply": multiply, "Quantise": quantise,
	"Bank": bank, "Cascade": cascade, "HighPass": highPass, "Split": split,
	"Upsample": upsample, "Downsample": downsample,
	"Saturate": saturate, "Tap": tap, "Phaser": phaser, "Echo": echo, "Scatter": scatter, "Damp": damp,
}

func main() {
	if err := vector.Generate(descriptions); err != nil {
		fmt.Fprintln(os.Stderr, "gen:", err)
		os.Exit(1)
	}
}
