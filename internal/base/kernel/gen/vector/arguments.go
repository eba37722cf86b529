package vector

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strconv"
)

const floatBytes = 4

// sizes serves for arm64 too, whose words and alignment are the same.
var sizes = types.SizesFor("gc", "amd64")

// An argument is one of a kernel's, at an offset among them on the stack.
type argument struct {
	name   string
	typ    types.Type
	offset int
}

// argumentsOf also returns how many bytes they take.
func argumentsOf(signature *types.Signature) (arguments []argument, bytes int) {
	variables := slices.Collect(signature.Params().Variables())
	for i, offset := range sizes.Offsetsof(variables) {
		v := variables[i]
		arguments = append(arguments, argument{v.Name(), v.Type().Underlying(), int(offset)})
		bytes = int(offset + sizes.Sizeof(v.Type()))
	}
	return arguments, bytes
}

func (a *argument) isSlice() bool {
	_, is := a.typ.(*types.Slice)
	return is
}

// points reports whether the argument is a slice or a pointer.
func (a *argument) points() bool {
	_, is := a.typ.(*types.Pointer)
	return is || a.isSlice()
}

// word is the assembler's name for the argument, or for a slice's pointer.
func (a *argument) word() string {
	if a.isSlice() {
		return fmt.Sprintf("%s_base+%d(FP)", a.name, a.offset)
	}
	return fmt.Sprintf("%s+%d(FP)", a.name, a.offset)
}

// number is the assembler's name for an int, or for a slice's length.
func (a *argument) number() string {
	if a.isSlice() {
		return fmt.Sprintf("%s_len+%d(FP)", a.name, a.offset+8)
	}
	return a.word()
}

// A place is an argument, or a part of what one points to.
type place struct {
	*argument
	path   string // in Go
	typ    types.Type
	offset int // bytes from where the argument points
	inside bool
}

// placeOf panics on a path that the kernel's arguments do not have.
func (k *Kernel) placeOf(path string) place {
	expression, err := parser.ParseExpr(path)
	if err != nil {
		panic(err)
	}
	p := k.follow(expression)
	if p.typ == nil {
		panic(fmt.Sprintf("%s has no %s", k.name, path))
	}
	p.path = path
	return p
}

func (k *Kernel) follow(expression ast.Expr) place {
	switch e := expression.(type) {
	case *ast.Ident:
		for i := range k.arguments {
			if a := &k.arguments[i]; a.name == e.Name {
				return place{argument: a, typ: a.typ}
			}
		}
	case *ast.SelectorExpr:
		p := k.follow(e.X).target()
		if s, ok := p.typ.(*types.Struct); ok {
			fields := slices.Collect(s.Fields())
			if i := slices.IndexFunc(fields, func(f *types.Var) bool { return f.Name() == e.Sel.Name }); i >= 0 {
				p.typ, p.offset = fields[i].Type().Underlying(), p.offset+int(sizes.Offsetsof(fields)[i])
				return p
			}
		}
	case *ast.IndexExpr:
		p := k.follow(e.X).target()
		i, err := strconv.Atoi(types.ExprString(e.Index))
		if a, ok := p.typ.(*types.Array); ok && err == nil && int64(i) < a.Len() {
			p.typ, p.offset = a.Elem().Underlying(), p.offset+i*int(sizes.Sizeof(a.Elem()))
			return p
		}
	}
	return place{}
}

// target goes through a pointer.
func (p place) target() place {
	if pointer, ok := p.typ.(*types.Pointer); ok {
		p.typ, p.inside = pointer.Elem().Underlying(), true
	}
	return p
}

// kind is that of a number, or of the numbers in an array or a slice.
func (p place) kind() kind {
	typ := p.target().typ
	if many, ok := typ.(interface{ Elem() types.Type }); ok {
		typ = many.Elem().Underlying()
	}
	switch info := typ.(*types.Basic).Info(); {
	case info&types.IsFloat != 0:
		return float
	case info&types.IsBoolean != 0:
		return boolean
	default:
		return integer
	}
}

// length is that of an array.
func (p place) length() int { return int(p.target().typ.(*types.Array).Len()) }
