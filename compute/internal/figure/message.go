package figure

import (
	"strings"
	"time"
)

// The values that fill a message's wording.
type (
	Texts   = map[string]string
	Numbers = map[string]float64
	Dates   = map[string]time.Time
)

// NameList lists names for a message, and no more than fit in one.
func NameList(names []string) string {
	const most = 20
	if len(names) > most {
		return strings.Join(names[:most], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
