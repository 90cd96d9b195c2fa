package templates

import (
	"strings"
	"testing"
)

// The set-up shows the count of rows beside their reason, so the reason must not repeat it.
func TestEachReasonToLeaveRowsOutHasWordsWithNoCount(t *testing.T) {
	entries := builtInEntries("en")
	for key := range entries {
		if why, ok := strings.CutPrefix(key, "message.row_left_out."); ok {
			if short := entries["setup.left_out."+why]; short == "" || strings.Contains(short, "{n") {
				t.Errorf("setup.left_out.%s is %q", why, short)
			}
		}
	}
}
