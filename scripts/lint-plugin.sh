#!/bin/sh
# Check the plugin's C++ with clang-format and clang-tidy. `clang-format -i FILE` mends the layout.
set -eu
cd "$(dirname "$0")/.."
. scripts/plugin-files.sh
require_dpf
cd cmd/sideband-plugin

status=0
find . '(' -name '*.cpp' -o -name '*.h' -o -name '*.hpp' ')' -exec clang-format --dry-run --Werror {} + || status=1
printf '%s\n' ./*.cpp | xargs -P "$(nproc)" -I FILE \
	clang-tidy --quiet FILE -- -std=c++17 -Wall -Wextra -fno-caret-diagnostics -DNDEBUG -DDGL_EXTERNAL -I. -isystem "$dpf/distrho" || status=1
exit "$status"
