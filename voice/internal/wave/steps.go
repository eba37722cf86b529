package wave

import (
	"math"
	"sync/atomic"
)

// lastStep is how many steps lie between a feedback of 0 and one of 1.
const lastStep = 32

// Steps are the sine's families at even steps of feedback, among which the audio
// thread can choose without building one. Any goroutine may use them.
type Steps struct {
	integral bool
	families atomic.Pointer[[lastStep + 1]*Family]
}

// The steps of the wave and of its integral, shared by the whole process.
var (
	FeedbackSteps         = &Steps{}
	IntegralFeedbackSteps = &Steps{integral: true}
)

// Steps returns the steps of a shape's feedback, or nil if it ignores feedback.
func (s Shape) Steps() *Steps {
	switch {
	case s.Name != "sine":
		return nil
	case s.Integral:
		return IntegralFeedbackSteps
	default:
		return FeedbackSteps
	}
}

// Build builds the families, unless that has been done. It locks and allocates.
func (s *Steps) Build() {
	if s.families.Load() != nil {
		return
	}
	var families [lastStep + 1]*Family
	for step := range families {
		families[step] = Build(Shape{Name: "sine", Feedback: float64(step) / lastStep, Integral: s.integral})
	}
	s.families.Store(&families)
}

// At returns the family nearest to a feedback. Build must have been called. It
// does not lock or allocate.
func (s *Steps) At(feedback float64) *Family {
	return s.families.Load()[int(NearestStep(feedback)*lastStep)]
}

// NearestStep returns the nearest feedback that Steps have a family for.
func NearestStep(feedback float64) float64 {
	return math.Round(min(max(feedback, 0), 1)*lastStep) / lastStep
}
