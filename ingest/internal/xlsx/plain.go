package xlsx

import "fleetlife/ingest/internal/sheet"

// readPlainCells reads the cells ahead for as long as they have the plain form
// that nearly all cells of a large sheet have. That is several times faster than
// a token at a time. Whatever else comes is left to readCell.
func (r *sheetReader) readPlainCells() {
	for {
		c := storedCell{column: -1}
		n := plainCell(r.Ahead(), &c)
		if n == 0 {
			return
		}
		r.Advance(n)
		r.add(&c)
	}
}

// plainCell returns the length of the cell that b starts with, or 0 if it is not
// whole or not plain. The plain form has the attributes r, s and t, in double
// quotes, and at most a value or an inline string with nothing to decode.
func plainCell(b []byte, c *storedCell) int {
	if !startsWith(b, "<c") {
		return 0
	}
	i := len("<c")
	for i+5 < len(b) && b[i] == ' ' && b[i+2] == '=' && b[i+3] == '"' {
		name, start := b[i+1], i+4
		switch i = start; name {
		case 'r':
			var n int
			c.column, c.row, n = parseReference(b[i:])
			i += n
		case 's':
			for c.style = 0; i < len(b) && b[i]-'0' <= 9 && i < start+8; i++ {
				c.style = c.style*10 + int(b[i]-'0')
			}
		case 't':
			for i < len(b) && (b[i]|0x20)-'a' < 26 {
				i++
			}
			c.kind = typeNamed(b[start:i])
		default:
			return 0
		}
		if i == len(b) || b[i] != '"' {
			return 0
		}
		i++
	}
	rest := b[i:]
	switch {
	case startsWith(rest, "><v>"):
		return plainValue(b, i+len("><v>"), "</v></c>", c)
	case startsWith(rest, "><is><t>"):
		c.kind = stringType
		return plainValue(b, i+len("><is><t>"), "</t></is></c>", c)
	case startsWith(rest, "/>"):
		return i + len("/>")
	case startsWith(rest, " />"):
		return i + len(" />")
	}
	return 0
}

func plainValue(b []byte, start int, closing string, c *storedCell) int {
	end := start
	for end < len(b) && isPlain[b[end]] {
		end++
	}
	c.value, c.hasValue = b[start:end], true
	padded := end > start && (b[start] == ' ' || b[end-1] == ' ')
	if padded || end-start > sheet.MaxCell || !startsWith(b[end:], closing) {
		return 0
	}
	return end + len(closing)
}

// isPlain marks the bytes that stand for themselves and need no checking.
var isPlain = func() (plain [256]bool) {
	for c := ' '; c <= '~'; c++ {
		plain[c] = c != '<' && c != '&' && c != '_'
	}
	return plain
}()

func startsWith(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}
