package wave

import (
	"slices"
	"sync"
)

// recentBytes bounds the families whose feedback lies between two steps, since
// there is no end to them. All the others together take 13 MB.
const recentBytes = 2 << 20

// cache spares each patch from building the same shapes again.
var cache = struct {
	sync.Mutex
	families map[Shape]*Family
	// recent lists the shapes that may be dropped, the least recently used first.
	recent []Shape
	bytes  int // of the families in recent
}{families: map[Shape]*Family{}}

// Build returns a shape's family. It locks and allocates.
func Build(shape Shape) *Family {
	if shape.Name != "sine" {
		shape.Feedback = 0
	}
	cache.Lock()
	defer cache.Unlock()
	family := cache.families[shape]
	if family == nil {
		family = build(shape)
		cache.families[shape] = family
	}
	if shape.Feedback != NearestStep(shape.Feedback) {
		markRecent(shape)
	}
	return family
}

// markRecent puts a shape last in cache.recent, and drops from the front what no longer fits.
func markRecent(shape Shape) {
	if i := slices.Index(cache.recent, shape); i >= 0 {
		cache.recent = slices.Delete(cache.recent, i, i+1)
	} else {
		cache.bytes += cache.families[shape].bytes()
	}
	cache.recent = append(cache.recent, shape)
	for cache.bytes > recentBytes {
		oldest := cache.recent[0]
		cache.bytes -= cache.families[oldest].bytes()
		delete(cache.families, oldest)
		cache.recent = slices.Delete(cache.recent, 0, 1)
	}
}

// bytes is the size of the family's tables.
func (f *Family) bytes() int {
	const float32Bytes = 4
	floats := len(f.slow.Pieces)
	for _, table := range f.rungs {
		floats += len(table.Pieces)
	}
	return floats * float32Bytes
}
