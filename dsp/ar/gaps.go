package ar

// A Gap is the missing samples Start ≤ t < End.
type Gap struct{ Start, End int }

// Gaps lists the runs of samples that are not known, in order.
func Gaps(known []bool) (gaps []Gap) {
	for t, k := range known {
		switch {
		case k:
		case t > 0 && !known[t-1]:
			gaps[len(gaps)-1].End++
		default:
			gaps = append(gaps, Gap{t, t + 1})
		}
	}
	return gaps
}
