// Package fieldtest lets a test show that code which lists a struct's fields has missed none.
package fieldtest

import (
	"iter"
	"reflect"
)

// EachSet yields, for each field of a struct, its name and a struct in which only that field is not zero.
func EachSet[Struct any]() iter.Seq2[string, Struct] {
	return func(yield func(string, Struct) bool) {
		for field := range reflect.TypeFor[Struct]().Fields() {
			var changed Struct
			set(reflect.ValueOf(&changed).Elem().FieldByIndex(field.Index))
			if !yield(field.Name, changed) {
				return
			}
		}
	}
}

func set(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	case reflect.Array:
		set(v.Index(0))
	case reflect.Struct:
		set(v.Field(0))
	default:
		v.Set(reflect.ValueOf(1).Convert(v.Type()))
	}
}
