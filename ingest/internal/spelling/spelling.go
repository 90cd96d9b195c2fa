// Package spelling finds the word that a mistyped one was meant to be.
package spelling

import (
	"strings"
	"unicode/utf8"
)

// Distance counts the letters that must be added, dropped, changed or swapped
// with a neighbour to turn a into b (the optimal string alignment distance).
// Case matters.
func Distance(a, b string) int {
	s, t := []rune(a), []rune(b)
	n := len(t) + 1
	rows := make([]int, 3*n)
	older, last, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range last {
		last[j] = j
	}
	for i := range s {
		row[0] = i + 1
		for j := range t {
			change := last[j]
			if s[i] != t[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && s[i] == t[j-1] && s[i-1] == t[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(t)]
}

// longestWord bounds the quadratic cost of Distance.
const longestWord = 200

// Nearest returns the candidate closest to word without regard to case, the
// first of them on a tie, or "" if none is close enough to be worth suggesting.
// Close is a third of the letters wrong, or one word beginning the other.
func Nearest(word string, candidates []string) string {
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	if length == 0 || length > longestWord {
		return ""
	}
	nearest, least := "", longestWord
	for _, candidate := range candidates {
		other := strings.ToLower(candidate)
		otherLength := utf8.RuneCountInString(other)
		allowed := max(1, (max(length, otherLength)+1)/3)
		gap := max(length-otherLength, otherLength-length)
		begins := min(length, otherLength) >= 3 && (strings.HasPrefix(other, word) || strings.HasPrefix(word, other))
		if gap >= least || gap > allowed && !begins {
			continue
		}
		if d := Distance(word, other); d < least && (d <= allowed || begins) {
			nearest, least = candidate, d
		}
	}
	return nearest
}
