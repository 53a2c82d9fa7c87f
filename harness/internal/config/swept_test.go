package config

import (
	"strings"
	"testing"
)

func TestASweptParameterIsDescribedAtItsDefaultToo(t *testing.T) {
	for source, want := range map[string]string{
		"grid: {gaps: 1, gap_ms: [10, 20]}":                    "gaps=1 gap_ms=10; gaps=1 gap_ms=20",
		"grid: [{gaps: 1, gap_ms: 10}, {gaps: 1, gap_ms: 20}]": "gaps=1 gap_ms=10; gaps=1 gap_ms=20",
		"grid: {gaps: 1, gap_ms: 20}":                          "gaps=1",
		"grid: [{gaps: 1, gap_ms: [20, 40]}, {clip_sdr: 5}]":   "gaps=1 gap_ms=20; gaps=1 gap_ms=40; clip_sdr=5",
		"grid: {bits: 4, model: [analysis, synthesis]}":        "bT=4 model=analysis; bT=4 model=synthesis",
		"grid: {bits: 4, overlap: [0.5, 0.75]}":                "bT=4 hop=1024; bT=4 hop=512",
		"methods: {A: {rho: [1, 1.5]}}\ngrid: {bits: 4}":       "bT=4 rho=1; bT=4 rho=1.5",
	} {
		c, err := Parse("study.yaml", []byte(source))
		if err != nil {
			t.Fatal(source, err)
		}
		variants, _, err := c.Variants(44100)
		var got []string
		for _, v := range variants {
			got = append(got, v.DescriptiveWords()...)
		}
		if strings.Join(got, "; ") != want || err != nil {
			t.Errorf("%s gives %q, %v; want %s", source, got, err, want)
		}
	}
}
