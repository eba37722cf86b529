// Listen opens the MIDI inputs that its arguments name, and prints what arrives
// until it is told to terminate.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	inputs, err := midiin.Open(os.Args[1:], show, func(line string) { fmt.Println(line) })
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	fmt.Printf("ready %q\n", inputs.Names())
	<-ctx.Done()
	inputs.Close()
}

func show(e engine.Event) {
	if e == engine.Release(e.Source) {
		fmt.Println("release from", e.Source)
	} else {
		fmt.Printf("%02X %02X %02X from %d\n", e.Status, e.Data1, e.Data2, e.Source)
	}
}
