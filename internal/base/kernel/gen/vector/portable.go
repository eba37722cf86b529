package vector

import (
	"fmt"
	"go/types"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// goForms spells each instruction, with its inputs in order. A product is converted so that Go cannot fuse it.
var goForms = map[op]string{
	move: "%s", add: "%s + %s", sub: "%s - %s", mul: "float32(%s * %s)", div: "%s / %s",
	lesser: "lesser(%s, %s)", greater: "greater(%s, %s)", sqrt: "float32(math.Sqrt(float64(%s)))", abs: "abs(%s)",
	mulAdd: "%s*%s + %s", mulSub: "%[3]s - %[1]s*%[2]s",
	round: "float32(math.RoundToEven(float64(%s)))", floor: "float32(math.Floor(float64(%s)))",
	toFloat: "float32(int32(%s))", toInt: "uint32(int64(math.RoundToEven(float64(%s))))",
	addInt: "%s + %s", subInt: "%s - %s", mulInt: "%s * %s", shiftLeft: "%s << (%s & 31)", shiftRight: "%s >> (%s & 31)",
	less: "%s < %s", and: "where(%s, %s)",
}

type goWriter struct {
	text *strings.Builder
	*Kernel
	// declared holds the values that have a variable in the present scope. Any other is fixed, and is spelt out.
	declared map[id]bool
}

func (w *goWriter) line(format string, arguments ...any) {
	fmt.Fprintf(w.text, format+"\n", arguments...)
}

func (w *goWriter) write(k *Kernel) {
	w.Kernel, w.declared = k, map[id]bool{}
	w.line("\n%s {", k.declaration())
	w.statements(k.program())
	w.line("}")
}

func (w *goWriter) statements(code []instruction) {
	for len(code) > 0 {
		in, length := code[0], 1
		_, isFixed := w.fixed[in.out]
		switch {
		case in.opens():
			length = blockLength(code)
			w.block(in, code[1:length-1])
		case in.op == store && w.kinds[in.in[0]] == integer:
			w.line("%s = int32(%s)", goElement(in.at), w.operand(in.in[0]))
		case in.op == store:
			w.line("%s = %s", goElement(in.at), w.operand(in.in[0]))
		case !isFixed:
			w.assign(in.out, w.expression(in))
		}
		code = code[length:]
	}
}

// blockLength counts from an instruction that opens a block to its end.
func blockLength(code []instruction) int {
	depth := 0
	return 1 + slices.IndexFunc(code, func(in instruction) bool {
		if in.opens() {
			depth++
		} else if in.op == end {
			depth--
		}
		return depth == 0
	})
}

func (w *goWriter) block(opening instruction, body []instruction) {
	outside := maps.Clone(w.declared)
	switch opening.op {
	case loop:
		w.loop(body)
	case innerLoop:
		w.line("for j := range %s {", opening.at.place.path)
		w.statements(body)
	default:
		w.line("if %s {", goCondition(opening.condition))
		w.statements(body)
	}
	w.line("}")
	w.declared = outside
}

// loop first reads the fields that its body needs, since Go would read them again after every store.
func (w *goWriter) loop(body []instruction) {
	counts := false
	for _, in := range body {
		counts = counts || in.at.counting
		for _, v := range in.in {
			if field := w.fixed[v]; field.op == load && !w.declared[v] {
				w.assign(v, w.expression(field))
			}
		}
	}
	if counts {
		w.line("n := float32(from)")
	}
	w.line("for i := range %s {", w.samples())
	w.statements(body)
	if counts {
		w.line("n++")
	}
}

func (w *goWriter) operand(v id) string {
	if w.declared[v] {
		return fmt.Sprint("v", v)
	}
	return w.expression(w.fixed[v])
}

func (w *goWriter) samples() string {
	switch {
	case !w.count.isSlice():
		return w.count.name
	case w.countShare == 1:
		return "len(" + w.count.name + ")"
	default:
		return fmt.Sprintf("len(%s) / %d", w.count.name, w.countShare)
	}
}

func (w *goWriter) assign(v id, expression string) {
	if w.declared[v] {
		w.line("v%d = %s", v, expression)
	} else {
		w.line("v%d := %s", v, expression)
	}
	w.declared[v] = true
}

func (w *goWriter) expression(in instruction) string {
	var inputs []any
	for _, v := range in.in {
		inputs = append(inputs, w.operand(v))
	}
	switch result := w.kinds[in.out]; {
	case in.op == constant && result == float:
		return "float32(" + strconv.FormatFloat(float64(math.Float32frombits(uint32(in.n))), 'g', -1, 32) + ")"
	case in.op == constant:
		return fmt.Sprintf("uint32(%d)", in.n)
	case in.op == load && in.at.counting && in.at.stride == 0:
		return "float32(from)"
	case in.op == load && in.at.counting:
		return "n"
	case in.op == load && result == integer:
		return "uint32(" + goElement(in.at) + ")"
	case in.op == load:
		return goElement(in.at)
	case in.op == lookUp:
		return fmt.Sprintf("%s[int(%s)+%d]", in.at.place.path, inputs[0], in.n)
	case in.op == call:
		return fmt.Sprintf("%s(%s)", in.name, inputs[0])
	default:
		return fmt.Sprintf(goForms[in.op], inputs...)
	}
}

func goElement(at address) string {
	if _, isNumber := at.place.typ.(*types.Basic); isNumber {
		return at.place.path
	}
	var terms []string
	if at.stride == 1 {
		terms = append(terms, "i")
	} else if at.stride > 1 {
		terms = append(terms, fmt.Sprint(at.stride, "*i"))
	}
	if at.sliding {
		terms = append(terms, "j")
	}
	if at.shift.argument != nil {
		terms = append(terms, "int("+at.shift.path+")")
	}
	if at.floats != 0 || len(terms) == 0 {
		terms = append(terms, strconv.Itoa(at.floats))
	}
	return at.place.path + "[" + strings.Join(terms, "+") + "]"
}

func goCondition(c Condition) string {
	subject := c.place.path
	switch {
	case c.place.isSlice():
		subject = "len(" + subject + ")"
	case c.place.kind() == boolean && c.relation == differs:
		return subject
	case c.place.kind() == boolean:
		return "!" + subject
	}
	return fmt.Sprint(subject, [...]string{differs: " != ", equals: " == ", exceeds: " > "}[c.relation], c.number)
}
