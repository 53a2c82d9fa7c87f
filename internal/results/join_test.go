package results_test

import (
	"fmt"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/resultstest"
)

func TestJoinKeepsAttributesAndQuotedScores(t *testing.T) {
	without := resultstest.Table("signal error gain", "a 1 1", "c 1 1")
	with := resultstest.Table("signal signal.speaker gain", "a x 1", "b y 1")
	with.Rows[1].Quoted = []string{"theirs.csv"}
	joined := results.Join("both", []*results.Table{without, with})
	var got string
	for _, r := range joined.Rows {
		got += fmt.Sprintf("%v%q ", r.Attributes, r.Quoted)
	}
	if got != `[x][] [unknown][] [x][] [y]["" "theirs.csv"] ` || joined.Validate() != nil {
		t.Error(got, joined.Validate())
	}
}
