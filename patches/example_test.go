package patches_test

import (
	"fmt"
	"log"

	"github.com/sideband-synth/sideband/patches"
)

func Example() {
	fmt.Println("program 0 is", patches.Names()[0])

	bell, err := patches.Load("bell")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bell.Name(), "has a ratio of", bell.Number("modulator.ratio"))
	// Output:
	// program 0 is organ
	// Bell has a ratio of 1.4
}
