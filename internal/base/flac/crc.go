package flac

// A crc is a checksum's table. Both checksums start from zero, and take the highest bit first.
// The shorter one is worked out in the top byte.
type crc [256]uint16

var (
	headerCRC = newCRC(0x07 << 8) // x^8 + x^2 + x + 1
	blockCRC  = newCRC(0x8005)    // x^16 + x^15 + x^2 + 1
)

func newCRC(polynomial uint16) (table crc) {
	for i := range table {
		sum := uint16(i) << 8
		for range 8 {
			sum = sum<<1 ^ polynomial*(sum>>15)
		}
		table[i] = sum
	}
	return table
}

// of is zero for data that ends in its own checksum.
func (c *crc) of(data []byte) (sum uint16) {
	for _, b := range data {
		sum = sum<<8 ^ c[byte(sum>>8)^b]
	}
	return sum
}
