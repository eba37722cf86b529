package audioout

import "golang.org/x/sys/unix"

// Above every ordinary thread, and below sound servers and interrupt handlers.
const realTimePriority = 5

func threadID() int64 { return int64(unix.Gettid()) }

// raisePriority asks for real-time scheduling, unless the sound system has
// already arranged it. A user without an rtprio limit is refused, which is no fault.
func raisePriority(thread int64) {
	if now, err := unix.SchedGetAttr(int(thread), 0); err != nil || now.Policy != unix.SCHED_NORMAL {
		return
	}
	_ = unix.SchedSetAttr(int(thread), &unix.SchedAttr{
		Policy:   unix.SCHED_FIFO,
		Priority: realTimePriority,
		Flags:    unix.SCHED_FLAG_RESET_ON_FORK, // threads that the runtime starts from it stay ordinary
	}, 0)
}
