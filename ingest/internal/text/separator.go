package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// Separator returns the byte that a separator's name or sign stands for.
// "none" gives 0, for a file of one column.
func Separator(name string) (separator byte, ok bool) {
	separator, ok = map[string]byte{
		"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "\t": '\t', "pipe": '|', "none": 0,
	}[strings.ToLower(name)]
	if !ok && len(name) == 1 && strings.Contains(",;|:~^!#@*/\\ ", name) {
		return name[0], true
	}
	return separator, ok
}

// detectSeparator chooses the separator that splits the sample most evenly and
// leaves the fewest of the others unexplained. A tie goes to the one that is
// rarer in text.
func detectSeparator(sample []byte, whole bool) byte {
	const candidates = "\t;|,"
	var splits [len(candidates)][]sampleRow
	start := 0
	for i := range splits {
		splits[i] = splitSample(sample, whole, candidates[i])
		start = max(start, tableStart(splits[i]))
	}
	best, bestScore := -1, 0
	for i, rows := range splits {
		for len(rows) > 0 && rows[0].offset < start {
			rows = rows[1:]
		}
		if score := evenness(rows); score > bestScore {
			best, bestScore = i, score
		}
	}
	if best < 0 || isOneColumn(splits[best], candidates[best]) {
		return 0
	}
	return candidates[best]
}

// tableStart returns the offset of the header if the rows are titles and then a
// table, or else 0. Titles are left out of the vote: their commas are prose.
func tableStart(rows []sampleRow) int {
	first := slices.IndexFunc(rows, func(row sampleRow) bool { return row.width > 1 })
	if first < 0 || first > 30 || first == len(rows)-1 || bytes.ContainsAny(rows[first].line, "0123456789") || rows[first].stray {
		return 0
	}
	for _, row := range rows[first:min(len(rows), first+10)] {
		if row.width == 1 {
			return 0
		}
	}
	return rows[first].offset
}

// A sampleRow is a row as one candidate separator splits it.
type sampleRow struct {
	offset int
	line   []byte
	width  int
	stray  bool // another separator stands outside quotes
}

func splitSample(sample []byte, whole bool, separator byte) []sampleRow {
	const enough = 500
	var rows []sampleRow
	s := newScanner(separator)
	for offset := 0; len(sample) > 0 && len(rows) < enough; {
		n, result := s.row(sample, whole)
		if result != complete {
			if n = bytes.IndexAny(sample, "\r\n") + 1; n == 0 {
				if len(rows) == 0 {
					rows = append(rows, sampleRow{line: sample, width: bytes.Count(sample, []byte{separator}) + 1})
				}
				break
			}
		} else if line := bytes.TrimSpace(sample[:n]); len(s.cells) > 0 {
			rows = append(rows, sampleRow{offset, line, s.width, hasStray(line, separator)})
		}
		sample, offset = sample[n:], offset+n
	}
	return rows
}

// hasStray reports whether a line holds a separator other than the given one.
// A comma between digits or before a space is ordinary text.
func hasStray(line []byte, separator byte) bool {
	inQuotes := false
	for i, c := range line {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes || c == separator:
		case c == '\t':
			if i > 0 && line[i-1] != separator && i+1 < len(line) && line[i+1] != separator {
				return true
			}
		case c == ';' || c == '|':
			return true
		case c == ',':
			if i == 0 || i+1 == len(line) || line[i+1] != ' ' && !(isDigit(line[i-1]) && isDigit(line[i+1])) {
				return true
			}
		}
	}
	return false
}

func evenness(rows []sampleRow) int {
	counts, usual := map[int]int{}, 0
	for _, row := range rows {
		if row.width > 1 {
			if counts[row.width]++; counts[row.width] > counts[usual] {
				usual = row.width
			}
		}
	}
	score := 0
	for _, row := range rows {
		if row.width == 1 {
			continue
		}
		score += 7
		if row.width == usual {
			score += 3
		}
		if row.stray {
			score -= 6
		}
	}
	return score
}

// isOneColumn recognises a column of bare numbers, in which the separator is a
// decimal comma or stands only in a title or before the header's unit.
func isOneColumn(rows []sampleRow, separator byte) bool {
	first := slices.IndexFunc(rows, func(row sampleRow) bool { return isNumber(row.line) })
	if first < 1 {
		return false
	}
	numbers := 0
	for _, row := range rows[first:] {
		if isNumber(row.line) {
			numbers++
		}
	}
	if numbers*2 < len(rows)-first {
		return false
	}
	header := rows[first-1]
	return header.width == 1 || separator == ',' && header.width == 2 && endsInUnit(string(header.line))
}

// endsInUnit tells the one header "Life, hours" from the two "life, status".
func endsInUnit(header string) bool {
	unit := header[strings.LastIndexByte(header, ',')+1:]
	if unit == "" || unit[0] != ' ' && unit[0] <= unicode.MaxASCII {
		return false
	}
	words := strings.FieldsFunc(strings.ToLower(unit), func(r rune) bool { return !unicode.IsLetter(r) })
	return len(words) > 0 && slices.Contains(unitWords, words[len(words)-1])
}

var unitWords = strings.Fields(`h hr hrs hours km mi miles d days months years cycles min minutes
	г год годин години мотогод мотогодин мотогодини км дні днів діб доби міс місяців років цикли циклів хв га т
	ч час часы часов моточас моточасы моточасов мч дни дней сут суток мес лет циклы циклов мин`)

// isNumber reports whether a line can be one number, in some local form and
// perhaps with its unit.
func isNumber(line []byte) bool {
	line = bytes.Trim(line, `"`)
	if i := bytes.LastIndexByte(line, ' '); i > 0 && slices.Contains(unitWords, strings.TrimSuffix(string(line[i+1:]), ".")) {
		line = line[:i]
		if !isDigit(line[i-1]) {
			return false
		}
	}
	if bytes.Contains(line, []byte(", ")) || len(bytes.Trim(line, "0123456789.,+- '\u00A0\u202F")) > 0 {
		return false
	}
	return isNumeric(bytes.TrimLeft(line, "+-"))
}

// isNumeric reports whether a cell starts like a number or a date and has no letters.
func isNumeric(cell []byte) bool {
	return len(cell) > 0 && isDigit(cell[0]) && !bytes.ContainsFunc(cell, unicode.IsLetter)
}

func isDigit(c byte) bool { return c-'0' <= 9 }
