package session

import "testing"

func TestAViewCanWaitUntilTheHostHasItsCommands(t *testing.T) {
	r := newRig(t, "bell")
	stuck := make(chan struct{})
	r.toHost.add(func() { <-stuck })
	delivered := r.delivered()
	select {
	case <-delivered:
		t.Error("the commands count as delivered while the host is stuck")
	default:
	}
	close(stuck)
	<-delivered
	<-r.delivered()
}
