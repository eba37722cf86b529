// A plug-in for qemu 7 or 8 that counts the guest's instructions: those of the portable kernels, of the NEON
// kernels, and of the rest. It prints the three as the guest ends. Debian has no header for these calls.
#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

struct block;
struct instruction;

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*translated)(uint64_t, struct block *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct block *, void (*executed)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*ended)(uint64_t, void *), void *data);
size_t qemu_plugin_tb_n_insns(const struct block *);
struct instruction *qemu_plugin_tb_get_insn(const struct block *, size_t index);
const char *qemu_plugin_insn_symbol(const struct instruction *);

int qemu_plugin_version = 1;

enum { PORTABLE, NEON, OTHER, KINDS };

static uint64_t counts[KINDS];

static int kind_of(const char *symbol) {
	if (symbol == NULL || strstr(symbol, "/kernel.") == NULL) {
		return OTHER;
	}
	if (strstr(symbol, "NEON") != NULL) {
		return NEON;
	}
	return strcmp(symbol + strlen(symbol) - 2, "Go") == 0 ? PORTABLE : OTHER;
}

// The data is a block's length and its kind, in one number.
static void executed(unsigned processor, void *data) {
	__atomic_fetch_add(&counts[(uintptr_t)data % KINDS], (uintptr_t)data / KINDS, __ATOMIC_RELAXED);
}

static void translated(uint64_t id, struct block *block) {
	uintptr_t kind = kind_of(qemu_plugin_insn_symbol(qemu_plugin_tb_get_insn(block, 0)));
	qemu_plugin_register_vcpu_tb_exec_cb(block, executed, 0, (void *)(qemu_plugin_tb_n_insns(block) * KINDS + kind));
}

static void ended(uint64_t id, void *data) {
	fprintf(stderr, "\ninstructions %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", counts[PORTABLE], counts[NEON], counts[OTHER]);
}

int qemu_plugin_install(uint64_t id, const void *info, int count, char **arguments) {
	qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
	qemu_plugin_register_atexit_cb(id, ended, NULL);
	return 0;
}
