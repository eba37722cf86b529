package realtime

// Turns lie in memory that a [SharedWorker] shares with a driver in another process. All are used atomically.
//
// To hand a turn over, the driver waits until Done is Handed, adds one to Handed and to Calls, and wakes
// the futex Calls. To wait for it, the driver locks and unlocks the priority-inheriting futex Busy[turn % 2].
type Turns struct {
	Worker       uint32 // its thread, or 0
	Calls        uint32 // changes whenever the worker has cause to wake
	Handed, Done uint32 // count the turns
	Busy         [2]uint32
}
