package xls

import (
	"encoding/binary"
	"math"
	"unicode/utf16"
	"unicode/utf8"
)

// Record types, from [MS-XLS] 2.3.
const (
	recFormula     = 0x0006
	recEOF         = 0x000A
	recDate1904    = 0x0022
	recFilePass    = 0x002F
	recContinue    = 0x003C
	recBoundSheet  = 0x0085
	recMulRK       = 0x00BD
	recRString     = 0x00D6
	recXF          = 0x00E0
	recMergeCells  = 0x00E5
	recSST         = 0x00FC
	recLabelSST    = 0x00FD
	recRecalcID    = 0x01C1
	recNumber      = 0x0203
	recLabel       = 0x0204
	recBoolErr     = 0x0205
	recString      = 0x0207
	recRK          = 0x027E
	recFormat      = 0x041E
	recBOF         = 0x0809
	recordHeadSize = 4
)

// A cursor reads records and their fields. Reading past a record's end goes on
// into its Continue records, or else gives zeros and sets broken.
type cursor struct {
	stream []byte // after the present record
	kind   uint16
	body   []byte // what is left of the present record
	broken bool
}

// next moves to the next record. A stream never ends before an EOF record.
func (c *cursor) next() bool {
	if len(c.stream) >= recordHeadSize && !c.broken {
		if end := recordHeadSize + int(binary.LittleEndian.Uint16(c.stream[2:])); end <= len(c.stream) {
			c.kind, c.body, c.stream = binary.LittleEndian.Uint16(c.stream), c.stream[recordHeadSize:end], c.stream[end:]
			return true
		}
	}
	c.broken = true
	return false
}

// more reports whether the record, or a Continue record after it, has more bytes.
func (c *cursor) more() bool {
	for len(c.body) == 0 && len(c.stream) >= recordHeadSize && binary.LittleEndian.Uint16(c.stream) == recContinue && c.next() {
	}
	return len(c.body) > 0
}

func (c *cursor) byte() byte {
	if !c.more() {
		c.broken = true
		return 0
	}
	b := c.body[0]
	c.body = c.body[1:]
	return b
}

func (c *cursor) uint16() int    { return int(c.byte()) | int(c.byte())<<8 }
func (c *cursor) uint32() uint32 { return uint32(c.uint16()) | uint32(c.uint16())<<16 }
func (c *cursor) uint64() uint64 { return uint64(c.uint32()) | uint64(c.uint32())<<32 }

func (c *cursor) skip(n int64) {
	for n > 0 && c.more() {
		step := min(n, int64(len(c.body)))
		c.body, n = c.body[step:], n-step
	}
	c.broken = c.broken || n > 0
}

// text reads a string of n UTF-16 units ([MS-XLS] 2.5.293). Its flags say whether
// each is stored in one byte or two, and say so anew in each Continue record.
func (c *cursor) text(n int) []byte {
	const wide, phonetic, rich = 0x01, 0x04, 0x08
	if n == 0 && len(c.body) == 0 { // some writers leave out the flags of ""
		return nil
	}
	flags := c.byte()
	var trailer int64
	if flags&rich != 0 {
		trailer += 4 * int64(c.uint16())
	}
	if flags&phonetic != 0 {
		trailer += int64(c.uint32())
	}
	text := make([]byte, 0, min(n, len(c.body)))
	var high rune
	for ; n > 0 && !c.broken; n-- {
		if len(c.body) == 0 {
			flags = c.byte()
		}
		r := rune(c.byte())
		if flags&wide != 0 {
			r |= rune(c.byte()) << 8
		}
		if high != 0 {
			r, high = utf16.DecodeRune(high, r), 0
		} else if r >= 0xD800 && r < 0xDC00 && n > 1 {
			high = r
			continue
		}
		text = utf8.AppendRune(text, r)
	}
	c.skip(trailer)
	return text[:len(text):len(text)]
}

// rk decodes a number packed in 30 bits: a signed integer or the top of a
// float64, either of which may be in hundredths ([MS-XLS] 2.5.217).
func rk(bits uint32) float64 {
	value := math.Float64frombits(uint64(bits&^3) << 32)
	if bits&2 != 0 {
		value = float64(int32(bits) >> 2)
	}
	if bits&1 != 0 {
		value /= 100
	}
	return value
}
