package vector

import (
	"cmp"
	"fmt"
	"go/types"
	"math"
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

var goTypes = [...]string{float: "float32", integer: "uint32"}

type goWriter struct {
	text *strings.Builder
	*Kernel
	declared map[id]bool
	// constants are spelt where they are used, which leaves Go its registers.
	constants map[id]string
}

func (w *goWriter) line(format string, arguments ...any) {
	fmt.Fprintf(w.text, format+"\n", arguments...)
}

func (w *goWriter) write(k *Kernel) {
	w.Kernel, w.declared, w.constants = k, map[id]bool{}, map[id]string{}
	w.line("\n%s {", k.declaration())
	for _, in := range k.program() {
		switch in.op {
		case constant:
			w.constants[in.out] = w.expression(in)
		case loop:
			w.line("for i := range %s {", w.samples())
		case innerLoop:
			w.line("for j := range %s {", in.at.place.path)
		case when:
			w.line("if %s {", goCondition(in.condition))
		case end:
			w.line("}")
		case store:
			if w.kinds[in.in[0]] == integer {
				w.line("%s = int32(v%d)", goElement(in.at), in.in[0])
			} else {
				w.line("%s = v%d", goElement(in.at), in.in[0])
			}
		default:
			w.assign(in.out, w.expression(in))
		}
	}
	w.line("}")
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
		inputs = append(inputs, cmp.Or(w.constants[v], fmt.Sprint("v", v)))
	}
	switch result := w.kinds[in.out]; {
	case in.op == constant && result == float:
		return "float32(" + strconv.FormatFloat(float64(math.Float32frombits(uint32(in.n))), 'g', -1, 32) + ")"
	case in.op == constant:
		return fmt.Sprintf("uint32(%d)", in.n)
	case in.op == load && in.at.counting && in.at.stride == 0:
		return "float32(from)"
	case in.op == load && in.at.counting:
		return "float32(from + i)"
	case in.op == load:
		return goTypes[result] + "(" + goElement(in.at) + ")"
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
