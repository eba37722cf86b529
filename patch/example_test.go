package patch_test

import (
	"fmt"
	"log"

	"github.com/sideband-synth/sideband/patch"
)

func Example() {
	bell, err := patch.Parse("bell.toml", []byte(`
modulator.ratio = 1.4
amp.decay = 15
index = { max = 10, decay = 15 }
`))
	if err != nil {
		log.Fatal(err)
	}
	darker, err := bell.With("index.max=3", "modulator.hz=280")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bell.Name(), bell.Number("index.max"), darker.Number("index.max"))
	fmt.Printf("%s", darker.TOML())
	// Output:
	// bell 10 3
	// [modulator]
	// hz = 280
	//
	// [amp]
	// decay = 15
	//
	// [index]
	// max = 3
	// decay = 15
}

func ExampleParse_mistakes() {
	_, err := patch.Parse("bell.toml", []byte(`[index]
max = 2000
atack = 0.1
decay = 1,5
`))
	fmt.Println(err)
	// Output:
	// bell.toml:2: index.max is 2000; it must be between 0 and 1000
	// bell.toml:3: index.atack is not a key of a patch; did you mean index.attack?
	// bell.toml:4: index.decay is 1,5; it has a decimal comma: write 1.5
}
