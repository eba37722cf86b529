package midiin_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin"
)

func ExampleReadSong() {
	path, remove := scratchFile("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x60" +
		"MTrk\x00\x00\x00\x0C\x00\x90\x45\x64\x60\x80\x45\x00\x60\xFF\x2F\x00")
	defer remove()

	song, err := midiin.ReadSong(path)
	if err != nil {
		log.Panic(err)
	}
	events := song.Events(48000)
	fmt.Println(song.Seconds(), "s")
	fmt.Println(events[1] == engine.NoteOff(1, 69).At(24000), events[2] == engine.Release(0).At(48000))
	// Output:
	// 1 s
	// true true
}

func ExampleOpen() {
	path, remove := scratchFile("\x90\x45\x64") // or a FIFO, a device node, or part of a port's name
	defer remove()

	events := make(chan engine.Event, 16)
	inputs, err := midiin.Open([]string{path}, func(e engine.Event) { events <- e }, nil)
	if err != nil {
		log.Panic(err)
	}
	defer inputs.Close()
	e := <-events
	fmt.Println("key", e.Data1, "from source", e.Source)
	// Output: key 69 from source 16
}

func scratchFile(content string) (path string, remove func()) {
	dir, err := os.MkdirTemp("", "midiin")
	if err != nil {
		log.Panic(err)
	}
	path = filepath.Join(dir, "example")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		log.Panic(err)
	}
	return path, func() { _ = os.RemoveAll(dir) }
}
