// Package codec is a compact binary encoding in which one function describes a format
// for both directions: each call writes the value that it points to, or reads into it.
package codec

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// A Codec writes or reads. Reading checks each value against its range, and after
// the first fault leaves every value as it is.
type Codec struct {
	data            []byte // written so far, or still to read
	reading, failed bool
}

// Writing returns a codec that appends to b.
func Writing(b []byte) Codec { return Codec{data: b} }

// Reading returns a codec that reads data.
func Reading(data []byte) Codec { return Codec{data: data, reading: true} }

// IsReading reports the codec's direction.
func (c *Codec) IsReading() bool { return c.reading }

// Bytes returns all that has been written.
func (c *Codec) Bytes() []byte { return c.data }

// Failed reports whether the data ended early or held a value that is out of range.
func (c *Codec) Failed() bool { return c.failed }

// Complete reports whether all the data has been read without a fault.
func (c *Codec) Complete() bool { return !c.failed && len(c.data) == 0 }

// transfer writes a number as a varint and returns it, or returns the one read.
func (c *Codec) transfer(x int64) int64 {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, x)
		return x
	}
	x, size := binary.Varint(c.data)
	c.failed = c.failed || size <= 0
	c.data = c.data[max(size, 0):]
	return x
}

// accept reports whether a value that has just been read is to be stored.
func (c *Codec) accept(inRange bool) bool {
	c.failed = c.failed || c.reading && !inRange
	return c.reading && !c.failed
}

// Integer transfers a whole number.
func Integer[T ~int | ~int8 | ~int16 | ~uint8 | ~int64 | ~uint16 | ~uint32](c *Codec, value *T, low, high T) {
	x := c.transfer(int64(*value))
	if c.accept(int64(low) <= x && x <= int64(high)) {
		*value = T(x)
	}
}

// Number transfers a number exactly. Its bytes are reversed, which makes round numbers short.
func (c *Codec) Number(value *float64, low, high float64) {
	reversed := c.transfer(int64(bits.ReverseBytes64(math.Float64bits(*value))))
	x := math.Float64frombits(bits.ReverseBytes64(uint64(reversed)))
	if c.accept(low <= x && x <= high) {
		*value = x
	}
}

// Flag transfers a bool.
func (c *Codec) Flag(value *bool) {
	var x int64
	if *value {
		x = 1
	}
	x = c.transfer(x)
	if c.accept(x == 0 || x == 1) {
		*value = x == 1
	}
}

// Text transfers a string.
func (c *Codec) Text(value *string) {
	length := c.transfer(int64(len(*value)))
	if !c.reading {
		c.data = append(c.data, *value...)
	} else if c.accept(0 <= length && length <= int64(len(c.data))) {
		*value, c.data = string(c.data[:length]), c.data[length:]
	}
}

// Length transfers the length of a list, and returns it. Reading makes the list, whose
// items the caller then transfers. Each must take at least one byte.
func Length[T any](c *Codec, list *[]T, longest int) int {
	length := c.transfer(int64(len(*list)))
	if c.accept(0 <= length && length <= int64(min(longest, len(c.data)))) {
		*list = make([]T, length)
	}
	return len(*list)
}
