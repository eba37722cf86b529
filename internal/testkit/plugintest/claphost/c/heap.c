// Stands in for glibc's allocator in the whole process, plugins included, and counts its use.
#include <errno.h>
#include <malloc.h>

#include "host.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

_Thread_local bool on_audio_thread;
atomic_long heap_bytes, audio_heap_calls, other_heap_calls;

static void count(long bytes) {
	heap_bytes += bytes;
	atomic_fetch_add(on_audio_thread ? &audio_heap_calls : &other_heap_calls, 1);
}

static void *counted(void *block) {
	count(malloc_usable_size(block));
	return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }
void *memalign(size_t alignment, size_t size) { return counted(__libc_memalign(alignment, size)); }
void *aligned_alloc(size_t alignment, size_t size) { return memalign(alignment, size); }

int posix_memalign(void **block, size_t alignment, size_t size) {
	*block = memalign(alignment, size);
	return *block ? 0 : ENOMEM;
}

void *realloc(void *block, size_t size) {
	heap_bytes -= malloc_usable_size(block);
	return counted(__libc_realloc(block, size));
}

void free(void *block) {
	if (block) count(-(long)malloc_usable_size(block));
	__libc_free(block);
}
