"""Writes scipy.json: python3 record.py > scipy.json"""
import json

import numpy as np
from scipy import stats


def signed_ranks(d, axis):
    return np.sum(stats.rankdata(np.abs(d), axis=axis) * (d > 0), axis=axis)


def wilcoxon(d):
    d = d[d != 0]
    if len(d) > 300:
        return stats.wilcoxon(d, method="approx").pvalue
    if len(set(np.abs(d))) == len(d):
        return stats.wilcoxon(d, method="exact").pvalue
    # scipy's exact table ignores ties, so with them it tries every choice of signs.
    return stats.permutation_test((d,), signed_ranks, permutation_type="samples", vectorized=True, n_resamples=np.inf).pvalue


random = np.random.default_rng(14)
draws = [random.normal(shift, 1, n).round(6) for n in (2, 3, 5, 10, 24) for shift in (0, -0.7, 2)]
draws += [random.normal(shift, 2, n).round() for n in (6, 10, 13, 16) for shift in (0, 1, -2)]  # ties and zeros
draws += [np.append(random.normal(0.5, 1, 9).round(6), [0, 0]), random.normal(0.3, 2, 420).round()]
print("[\n" + ",\n".join(json.dumps({
    "differences": (d + 0).tolist(), "t": stats.ttest_rel(d, 0 * d).pvalue, "wilcoxon": wilcoxon(d),
}, separators=(",", ":")) for d in draws) + "\n]")
