package player

import (
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// patchText carries a patch between the processes. ID 0 is no patch, and an
// empty TOML is the patch that already has that ID.
type patchText struct {
	ID   int
	Name string
	TOML []byte
}

// A shelf numbers patches, so that both processes agree on which is which: the
// engine tells them apart by identity. An edit inherits the number of the patch
// that it replaces. Any goroutine but the audio callback may use it.
type shelf struct {
	mu      sync.Mutex
	patches map[int]*patch.Patch
	err     error // the first from unpack
}

func (s *shelf) get(id int) *patch.Patch {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.patches[id]
}

// put with ID 0 takes the next free one.
func (s *shelf) put(id int, p *patch.Patch) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.patches == nil {
		s.patches = map[int]*patch.Patch{}
	}
	if id == 0 {
		id = len(s.patches) + 1
	}
	s.patches[id] = p
	return id
}

// find returns 0 for a patch that is not there.
func (s *shelf) find(p *patch.Patch) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	for id, known := range s.patches {
		if known == p {
			return id
		}
	}
	return 0
}

func (s *shelf) pack(p *patch.Patch) patchText {
	if id := s.find(p); id != 0 || p == nil {
		return patchText{ID: id}
	}
	return s.packAs(0, p)
}

func (s *shelf) packAs(id int, p *patch.Patch) patchText {
	// The newline keeps a patch that has no keys from reading as a reference.
	return patchText{ID: s.put(id, p), Name: p.Name(), TOML: append([]byte("\n"), p.TOML()...)}
}

// unpack leaves its error in s.err. One goroutine calls it.
func (s *shelf) unpack(text patchText) *patch.Patch {
	if len(text.TOML) > 0 && s.err == nil {
		var p *patch.Patch
		p, s.err = patch.Parse(text.Name+".toml", text.TOML)
		s.put(text.ID, p)
	}
	return s.get(text.ID)
}

const midiChannels = 16

// packConfig and unpackConfig visit patches in one order, so that a patch's
// text arrives before any reference to it.
func (s *shelf) packConfig(c engine.Config) setup {
	packed := setup{
		Patch: s.pack(c.Patch), Drums: s.pack(c.Drums), Parts: map[int]patchText{},
		Voices: c.Voices, Transpose: c.Transpose, Channel: c.Channel, GainDB: c.GainDB,
		VelocityCurve: c.VelocityCurve, MPE: c.MPE, Tuning: c.Tuning, Seed: c.Seed,
	}
	for channel := 1; channel <= midiChannels; channel++ {
		if p, ok := c.Parts[channel]; ok {
			packed.Parts[channel] = s.pack(p)
		}
	}
	for _, p := range c.Bank {
		packed.Bank = append(packed.Bank, s.pack(p))
	}
	return packed
}

func (s *shelf) unpackConfig(packed setup) (engine.Config, error) {
	c := engine.Config{
		Patch: s.unpack(packed.Patch), Drums: s.unpack(packed.Drums), Parts: map[int]*patch.Patch{},
		Voices: packed.Voices, Transpose: packed.Transpose, Channel: packed.Channel, GainDB: packed.GainDB,
		VelocityCurve: packed.VelocityCurve, MPE: packed.MPE, Tuning: packed.Tuning, Seed: packed.Seed,
	}
	for channel := 1; channel <= midiChannels; channel++ {
		if text, ok := packed.Parts[channel]; ok {
			c.Parts[channel] = s.unpack(text)
		}
	}
	for _, text := range packed.Bank {
		c.Bank = append(c.Bank, s.unpack(text))
	}
	return c, s.err
}
