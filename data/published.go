package data

import (
	"math"

	"audiorecon/internal/mat"
)

// PublishedResult is one case of the authors' tables. A figure that they do
// not give is NaN.
type PublishedResult struct {
	Solver                            string // tight, general or direct
	Model                             string // analysis or synthesis; empty for direct
	Bits                              int
	PT, PTF                           float64
	SDR, SDRMissing, SDRObserved, ODG float64
}

// The tables' first axis is the method. All but the last come in two models.
const (
	bothDomains     = 0
	timeOnly        = 2
	coefficientOnly = 4
	directSynthesis = 6
	methods         = 7
	keptFractions   = 9 // 0.1 … 0.9
)

// Published returns the distinct cases that the authors published for one of
// the paper's signals.
func Published(dataDir, signalName string) ([]PublishedResult, error) {
	i, err := sqamIndex(signalName)
	if err != nil {
		return nil, err
	}
	var results []PublishedResult
	for _, file := range []struct{ solver, prefix string }{{"tight", "experimentg_"}, {"general", "experiment_"}} {
		arrays, err := readMAT(dataDir, "experiments_plus_idgt/"+file.prefix+track(sqamNames[i])+".mat")
		if err != nil {
			return nil, err
		}
		t := table(arrays)
		results = append(results, t.solved(file.solver)...)
		if file.solver == "tight" { // the other file repeats them
			results = append(results, t.direct()...)
		}
	}
	return results, nil
}

// A table holds arrays indexed [method, bits, pT, pTF], in which results for
// one domain repeat along the other's axis.
type table map[string]mat.Array

func (t table) solved(solver string) []PublishedResult {
	var results []PublishedResult
	for m, model := range []string{"analysis", "synthesis"} {
		for depth := range t["nbits"].Values {
			for pT := 0; pT <= keptFractions; pT++ {
				for pTF := 0; pTF <= keptFractions; pTF++ {
					method := bothDomains
					switch {
					case pT == 0 && pTF == 0:
						continue
					case pTF == 0:
						method = timeOnly
					case pT == 0:
						method = coefficientOnly
					}
					r := t.result(method+m, depth, pT, pTF)
					r.Solver, r.Model = solver, model
					results = append(results, r)
				}
			}
		}
	}
	return results
}

func (t table) direct() []PublishedResult {
	var results []PublishedResult
	for depth := range t["nbits"].Values {
		for pTF := 1; pTF <= keptFractions; pTF++ {
			r := t.result(directSynthesis, depth, 0, pTF)
			r.Solver = "direct"
			results = append(results, r)
		}
	}
	return results
}

// result reads one case; pT and pTF are in tenths.
func (t table) result(method, depth, pT, pTF int) PublishedResult {
	bits := t["nbits"].Values
	i := method + methods*(depth+len(bits)*(max(pT-1, 0)+keptFractions*max(pTF-1, 0)))
	r := PublishedResult{
		Bits: int(bits[depth]), PT: float64(pT) / 10, PTF: float64(pTF) / 10,
		SDR: t["SDRs"].Values[i], ODG: t["ODGs"].Values[i], SDRMissing: math.NaN(), SDRObserved: math.NaN(),
	}
	// With no samples kept, these entries would refer to another case's mask.
	if pT > 0 {
		r.SDRMissing = t["SDRs_inp"].Values[i]
		r.SDRObserved = t["SDRs_deq"].Values[i]
	}
	return r
}
