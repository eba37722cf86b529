#define _GNU_SOURCE
#include <linux/futex.h>
#include <sched.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "_cgo_export.h"

static const int64_t second_ns = 1000000000;

// The engine sheds voices at 85%, so a thread gets this busy only when that has failed.
static const int64_t most_busy_percent = 95;

static int64_t now_ns(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * second_ns + now.tv_nsec;
}

static long futex(uint32_t *word, int operation, int value) {
	return syscall(SYS_futex, word, operation, value, NULL, NULL, 0);
}

// keep_worker_near moves the worker to this thread's core, which is about to be free. On any
// other, both threads would have to wait for a sleeping core to wake.
static void keep_worker_near(callback *c) {
	int cpu = sched_getcpu();
	if (cpu >= 0 && cpu < CPU_SETSIZE && cpu + 1 != c->worker_cpu) {
		cpu_set_t only;
		CPU_ZERO(&only);
		CPU_SET(cpu, &only);
		sched_setaffinity(c->worker, sizeof only, &only);
		c->worker_cpu = cpu + 1;
	}
}

// hand_over wakes the worker, and lends it this thread's priority until the buffer is written.
static void hand_over(callback *c) {
	keep_worker_near(c);
	uint32_t *busy = &c->busy[__atomic_fetch_add(&c->turn, 1, __ATOMIC_SEQ_CST) % 2];
	__atomic_fetch_add(&c->calls, 1, __ATOMIC_SEQ_CST);
	futex(&c->calls, FUTEX_WAKE_PRIVATE, 1);
	while (futex(busy, FUTEX_LOCK_PI_PRIVATE, 0) != 0) {
	}
	futex(busy, FUTEX_UNLOCK_PI_PRIVATE, 0);
}

// write_silence does so only if Go has allowed it for the whole of this buffer, and need not hear of an underflow.
static int write_silence(callback *c) {
	int32_t passed = c->rest->passed_frames + c->frames;
	if (c->underflow || passed > __atomic_load_n(&c->rest->allowed_frames, __ATOMIC_SEQ_CST)) {
		return 0;
	}
	for (int i = 0; i < c->channel_count; i++) {
		memset(c->channels[i], 0, c->frames * sizeof(float));
	}
	__atomic_store_n(&c->rest->passed_frames, passed, __ATOMIC_SEQ_CST);
	return 1;
}

static void fill(callback *c) {
	__atomic_store_n(&c->rest->allowed_frames, 0, __ATOMIC_SEQ_CST);
	if (c->worker != 0) {
		hand_over(c);
	} else {
		fillDirectly(c->handle);
	}
	__atomic_store_n(&c->rest->passed_frames, 0, __ATOMIC_SEQ_CST);
}

// guard takes real-time priority from a thread that would starve the machine: one that has
// been busy for all of a second, or whose device takes sound far faster than it could play it.
// The thread must do this itself, because with one core no other would get to run.
static void guard(callback *c, int64_t began_ns) {
	int64_t ended_ns = now_ns(), window_ns = ended_ns - c->window_start_ns;
	c->window_busy_ns += ended_ns - began_ns;
	c->window_frames += c->frames;
	int runaway = c->window_frames > 4 * ((int64_t)c->rate + c->frames);
	if (window_ns < second_ns && !runaway) {
		return;
	}
	int greedy = runaway || 100 * c->window_busy_ns > most_busy_percent * window_ns;
	if (greedy && (syscall(SYS_sched_getscheduler, 0) & ~SCHED_RESET_ON_FORK) != SCHED_OTHER) {
		struct sched_param ordinary = {0};
		syscall(SYS_sched_setscheduler, 0, SCHED_OTHER | SCHED_RESET_ON_FORK, &ordinary);
		__atomic_fetch_add(&c->demotions, 1, __ATOMIC_SEQ_CST);
	}
	c->window_start_ns = ended_ns;
	c->window_busy_ns = c->window_frames = 0;
}

void callback_call(callback *c, float *const *channels, int frames, int underflow) {
	int64_t began_ns = now_ns();
	if (c->thread == 0) {
		c->window_start_ns = began_ns;
		__atomic_store_n(&c->thread, syscall(SYS_gettid), __ATOMIC_SEQ_CST);
	}
	c->channels = channels;
	c->frames = frames;
	c->underflow = underflow;
	if (!write_silence(c)) {
		fill(c);
	}
	guard(c, began_ns);
}
