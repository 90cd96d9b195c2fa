package report

import (
	"fmt"
	"strings"
	"testing"
)

// Only a few warnings fit on page one, but a reader must see every guess there.
func TestEveryGuessIsOnPageOne(t *testing.T) {
	log := "aa,bb,cc,downtime,type\n"
	for i := range 12 {
		log += fmt.Sprintf("%s,2026-01-%02d 08:00,2026-01-%02[2]d 08:%d,%[3]d,Major breakdown\n", []string{"Oven", "Mixer"}[i%2], i+1, 10+4*i)
	}
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "")
	text := wordsOf(reporterOf(t, Options{}).document(results))
	const want = `Guessed from the records: "aa" is unit; "bb" is date; "cc" is restored; "downtime" is in minutes; "Major breakdown": failure.`
	if !strings.Contains(strings.ReplaceAll(text, `\"`, `"`), want) {
		t.Errorf("page one lacks %s\n%s", want, text)
	}
}
