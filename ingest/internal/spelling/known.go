package spelling

import "strings"

// NearestOf quotes the known name that was probably meant, or else the first of all.
func NearestOf(name string, known []string) string {
	if nearest := Nearest(name, known); nearest != "" {
		known = []string{nearest}
	}
	return `"` + strings.Join(known[:min(len(known), 20)], `", "`) + `"`
}
