// Header writes the plugin's parameters.h, at the path that it is given.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"unsafe"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/host/daw"
)

const page = `// Code generated from internal/host/daw by go generate. DO NOT EDIT.
// clang-format off
#pragma once

#include <cstdint>

namespace sideband {

constexpr uint32_t sharedVersion = %d;
constexpr uint32_t sharedBytes = %d;
constexpr uint32_t latencyFrames = %d;

struct ParameterInfo {
	const char *symbol, *name, *unit;
	float min, max, byDefault;
	bool isLogarithmic;
	uint8_t choiceCount;
	const char* choices[3];
};

constexpr uint32_t parameterCount = %d;
constexpr ParameterInfo parameters[parameterCount] = {
%s};

} // namespace sideband
`

func main() {
	var rows strings.Builder
	for _, p := range daw.Parameters {
		choices := make([]string, len(p.Choices))
		for i, choice := range p.Choices {
			choices[i] = fmt.Sprintf("%q", choice)
		}
		fmt.Fprintf(&rows, "\t{%q, %q, %q, %v, %v, %v, %v, %d, {%s}},\n",
			p.Symbol, p.Name, p.Unit, p.Min, p.Max, p.Default, p.IsLogarithmic, len(choices), strings.Join(choices, ", "))
	}
	header := fmt.Sprintf(page, daw.Version, unsafe.Sizeof(daw.Memory{}), engine.Latency, len(daw.Parameters), &rows)
	if err := atomicfile.Write(os.Args[1], []byte(header)); err != nil {
		log.Fatal(err)
	}
}
