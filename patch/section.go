package patch

import (
	"maps"
	"slices"
)

// A section holds the keys of the top level, of one layer or of one control.
type section struct {
	at      address
	line    int
	values  []*value       // by position in params; nil where the key is not given
	tables  map[string]int // the line of each table that is present
	implied *value         // a control's range where it gives none
	// toml is a finished section's text. It is kept because every step of a drag writes patches out to compare them.
	toml string
}

func newSection(o owner, name string, line int) *section {
	return &section{at: address{owner: o, name: name}, line: line, values: make([]*value, len(params)), tables: map[string]int{}}
}

func (s *section) clone() *section {
	return &section{at: s.at, line: s.line, values: slices.Clone(s.values), tables: maps.Clone(s.tables)}
}

// saysTheSame reports whether a clone has been left as its original is.
func (s *section) saysTheSame(original *section) bool {
	return s.at == original.at && slices.Equal(s.values, original.values) && maps.Equal(s.tables, original.tables)
}

// given returns the value of one of the format's own keys, or nil.
func (s *section) given(key string) *value { return s.values[ids[key]] }

func (s *section) drop(key string) { s.values[ids[key]] = nil }

func (s *section) hasTable(table string) bool {
	_, ok := s.tables[table]
	return ok
}

func (s *section) open(table string, line int) {
	if table != "" && !s.hasTable(table) {
		s.tables[table] = line
	}
}

func (s *section) put(key string, v value) {
	table, _ := split(key)
	s.open(table, v.line)
	s.values[ids[key]] = &v
}

// path returns the whole dotted key of one of the section's own.
func (s *section) path(key string) string { return join(s.at.String(), key) }

// effective returns the given value or else the default, which for a few keys
// depends on another.
func (s *section) effective(id int) *value {
	if v := s.values[id]; v != nil {
		return v
	}
	key := params[id].Key
	if decay, isSustain := decayKeys[key]; isSustain && s.given(decay) != nil {
		return &noSustain
	}
	if key == controlPrefix+"range" && s.implied != nil {
		return s.implied
	}
	if m, bar, ok := drawbarOf(key); ok {
		return s.digitOf(m, bar)
	}
	return &defaults[id]
}

// decayKeys gives the key of each envelope's decay, by that of its sustain.
var decayKeys = func() map[string]string {
	keys := map[string]string{}
	for _, table := range envelopeTables {
		keys[join(table, "sustain")] = join(table, "decay")
	}
	return keys
}()

// alternatives are pairs of keys that say one thing in two ways.
var alternatives = [][2]string{
	{"carrier.ratio", "carrier.hz"}, {"modulator.ratio", "modulator.hz"}, {"lfo.rate", "lfo.beats"}, {"echo.time", "echo.beats"},
}

// noSustain is the default sustain of an envelope that has a decay.
var noSustain = numberValue(0)

var (
	timeWords  = []string{"delay", "attack", "decay", "sustain"}
	pointWords = []string{"points", "curve", "hold", "loop"}
)

// rivals returns the keys that cannot stand in one table with key. Given in a
// layer or to With, key displaces them.
func rivals(key string) []string {
	for _, pair := range alternatives {
		if i := slices.Index(pair[:], key); i >= 0 {
			return []string{pair[1-i]}
		}
	}
	table, word := split(key)
	var others []string
	switch {
	case !slices.Contains(envelopeTables, table):
	case word == "hold":
		others = []string{"loop"}
	case word == "loop":
		others = []string{"hold"}
	case word == "points":
		others = timeWords
	case slices.Contains(timeWords, word):
		others = pointWords
	}
	keys := make([]string, len(others))
	for i, other := range others {
		keys[i] = join(table, other)
	}
	return keys
}

// displace makes room for key among values that are inherited or older. New
// points also end the hold or loop that counted the old ones.
func (s *section) displace(key string) {
	for _, rival := range rivals(key) {
		s.drop(rival)
	}
	if table, word := split(key); word == "points" {
		s.drop(table + ".hold")
		s.drop(table + ".loop")
	}
}

// over returns the layer as it sounds: a copy of the top level with its overrides.
func (s *section) over(top *section) *section {
	whole := top.clone()
	whole.at, whole.line = s.at, s.line
	maps.Copy(whole.tables, s.tables)
	whole.drop("level") // a factor of the patch's level, and not a copy of it
	for id, v := range s.values {
		if v != nil {
			whole.displace(params[id].Key)
		}
	}
	for id, v := range s.values {
		if v != nil {
			whole.values[id] = v
		}
	}
	return whole
}
