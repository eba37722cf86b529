package wave

import (
	"runtime"
	"testing"
)

func TestEndlessFeedbackEditsKeepUnder16MB(t *testing.T) {
	for _, integral := range []bool{false, true} {
		for _, name := range []string{"triangle", "square", "saw", "noise"} {
			Build(Shape{Name: name, Integral: integral})
		}
		Shape{Name: "sine", Integral: integral}.Steps().Build()
	}
	inUse := Shape{Name: "sine", Feedback: 0.3}
	family := Build(inUse)
	// A feedback near 1 has the most harmonics.
	for edit := range 60 {
		Build(Shape{Name: "sine", Feedback: 0.99 - float64(edit)/1e4})
		if Build(inUse) != family {
			t.Fatalf("after %d edits, a wave in constant use was built again", edit)
		}
	}
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if memory.HeapAlloc > 16<<20 {
		t.Errorf("%d bytes are in use", memory.HeapAlloc)
	}
}

// A layer blends from one table to another unless they are the same one.
func TestAFeedbackOnAStepSharesThatStepsFamily(t *testing.T) {
	FeedbackSteps.Build()
	if FeedbackSteps.At(0.51) != Build(Shape{Name: "sine", Feedback: 0.5}) {
		t.Error("there are two families for a feedback of 0.5")
	}
}
