package experiments

import (
	"errors"
	"strings"
	"testing"
)

func TestUnpublishedSolversDeclineAndNameABetterOne(t *testing.T) {
	for text, better := range map[string]string{
		"solver=posterior clip=0.5": "annealed", "solver=posterior pTF=0.1 clipTF=0.5": "tight", "solver=posterior snr=20": "tight",
		"solver=posterior pTF=0.1 transform=mdct": "general", "solver=posterior pTF=0.1 tighten=false": "general", "solver=posterior bT=1": "observed",
		"solver=annealed clip=0.5 pTF=0.1": "tight", "solver=annealed bT=4": "posterior", "solver=annealed gaps=1": "janssen",
	} {
		if _, err := ParseSetting(text); !errors.As(err, new(Declined)) || !strings.Contains(err.Error(), better) {
			t.Errorf("%s: %v, want a reason that names %s", text, err, better)
		}
	}
}
