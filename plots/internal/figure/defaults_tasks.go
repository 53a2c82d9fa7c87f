package figure

import (
	"math"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
)

// degradations lists the parameters that switch on a kind of damage, the value at which each is off, and the damage.
var degradations = []struct {
	column string
	off    cases.Value
	damage string
}{
	{"clip", none, "clipping"}, {"clip_sdr", none, "clipping"}, {"clipTF", none, "clipping"},
	{"gaps", cases.Number(0), gaps}, {"gap_table", none, gaps},
	{"bT", none, "quantization"}, {"bTF", none, "quantization"},
	{"snr", none, "noise"}, {"snrTF", none, "noise"},
	{"pT", cases.Number(1), "sampling"},
}

var none = cases.Word("none")

const gaps = "gaps"

// A task is the cases that have some degradations, or only part of them, and no others.
type task struct {
	filter cases.Filter
	suffix string // of its figures' names
	gaps   bool
}

// tasks parts a study that joins, say, a grid of clipping and one of gaps. A
// study in which some case has all of its degradations is one task.
func tasks(d *cases.Data) (tasks []task) {
	var sets []uint // a bit for each degradation that is on
	var anywhere, everywhere uint = 0, math.MaxUint
	dims := make([]*cases.Dim, len(degradations))
	for i, g := range degradations {
		dims[i] = d.Dim(g.column)
	}
	for row := range d.Rows {
		var on uint
		for i, g := range degradations {
			if v := dims[i].At(row); v.Set && v != g.off {
				on |= 1 << i
			}
		}
		if anywhere, everywhere = anywhere|on, everywhere&on; !slices.Contains(sets, on) {
			sets = append(sets, on)
		}
	}
	for _, on := range sets {
		if slices.ContainsFunc(sets, func(other uint) bool { return other != on && other&on == on }) {
			continue
		}
		t := task{filter: cases.Filter{}}
		for i, g := range degradations {
			switch bit := uint(1) << i; {
			case on&bit == 0 && anywhere&bit != 0:
				t.filter[g.column] = []cases.Value{g.off}
			case on&bit != 0 && on != anywhere && everywhere&bit == 0 && !strings.HasSuffix(t.suffix, g.damage):
				t.suffix += "_" + g.damage
			}
			t.gaps = t.gaps || on&(1<<i) != 0 && g.damage == gaps
		}
		tasks = append(tasks, t)
	}
	return tasks
}
