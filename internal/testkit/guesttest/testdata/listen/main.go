// Listen opens the MIDI inputs that its arguments name, and prints what arrives
// until it is told to terminate. At SIGUSR1 it chooses the inputs that /tmp/inputs names, one a line.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	choose := make(chan os.Signal, 1)
	signal.Notify(choose, syscall.SIGUSR1)
	inputs, err := midiin.Open(os.Args[1:], show, func(line string) { fmt.Println(line) })
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
	fmt.Printf("ready %q\n", inputs.Names())
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-choose:
			chooseAgain(inputs)
		}
	}
	inputs.Close()
}

func chooseAgain(inputs *midiin.Inputs) {
	specs, err := os.ReadFile("/tmp/inputs")
	if err == nil {
		err = inputs.Choose(strings.Split(strings.TrimSpace(string(specs)), "\n"))
	}
	choices, _ := inputs.Choices()
	for _, c := range choices {
		fmt.Printf("choice %s: on %t, present %t\n", c.Name, c.On, c.Present)
	}
	fmt.Printf("chosen %q %v\n", inputs.Names(), err)
}

func show(e engine.Event) {
	switch {
	case e == engine.Release(e.Source):
		fmt.Println("release from", e.Source)
	case e.SysEx != "":
		fmt.Printf("sysex %X from %d\n", e.SysEx, e.Source)
	default:
		fmt.Printf("%02X %02X %02X from %d\n", e.Status, e.Data1, e.Data2, e.Source)
	}
}
