package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// call runs a kernel on seeded data and returns every buffer, margins included,
// so that a stray write shows too.
func call(kernel reflect.Value, misalignment int) (buffers [][]float64) {
	const margin, size, stride, runs = 1024, 4096, 64, 2
	r := rand.New(rand.NewPCG(uint64(misalignment), 2))
	t := kernel.Type()
	args := make([]reflect.Value, t.NumIn())
	for i := range args {
		switch t.In(i) {
		case reflect.TypeFor[*float64]():
			buffer := Aligned(size)
			for j := range buffer {
				buffer[j] = 2*r.Float64() - 1
			}
			buffers = append(buffers, buffer)
			args[i] = reflect.ValueOf(&buffer[margin+misalignment])
		case reflect.TypeFor[float64]():
			args[i] = reflect.ValueOf(r.Float64() + 0.1)
		default:
			args[i] = reflect.ValueOf(stride)
		}
	}
	args[len(args)-1] = reflect.ValueOf(1 + misalignment%runs)
	kernel.Call(args)
	return buffers
}

// kernels walks a Set, so that a new kernel cannot be missed.
func kernels(set *Set) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	for field, v := range reflect.ValueOf(*set).Fields() {
		switch v.Kind() {
		case reflect.Func:
			all[field.Name] = v
		case reflect.Array:
			for i := range v.Len() {
				if !v.Index(i).IsNil() {
					all[fmt.Sprintf("%s[%d]", field.Name, i)] = v.Index(i)
				}
			}
		}
	}
	return all
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	twins := kernels(&portable)
	sets := Available()
	for _, set := range sets[:len(sets)-1] {
		for name, kernel := range kernels(set) {
			for _, misalignment := range []int{0, 1, 4, 7} {
				got := call(kernel, misalignment)
				want := call(twins[name], misalignment)
				for b := range want {
					if !slices.EqualFunc(got[b], want[b], func(x, y float64) bool { return math.Abs(x-y) <= 1e-11*max(1, math.Abs(y)) }) {
						t.Errorf("%s %s: argument %d differs at misalignment %d", set.Name, name, b, misalignment)
					}
				}
			}
		}
	}
}

func TestVectorOperationsMatchPlainLoops(t *testing.T) {
	defer func(active *Set) { Active = active }(Active)
	r := rand.New(rand.NewPCG(3, 4))
	draw := func(n int, lo, hi float64) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = lo + (hi-lo)*r.Float64()
		}
		return x
	}
	for _, Active = range Available() {
		for _, n := range []int{2, 8, 13, 64, 67, 200} {
			x := draw(n, -2, 2)
			y := draw(n, 0, 1)
			lo := draw(n, -1, 0)
			hi := draw(n, 0, 1)
			lo[0], hi[1] = math.Inf(-1), math.Inf(1)
			check := func(name string, run func(dst []float64), want func(i int) float64) {
				dst := slices.Clone(y)
				run(dst)
				for i := range dst {
					if !(math.Abs(dst[i]-want(i)) <= 1e-15) {
						t.Errorf("%s %s, element %d of %d: %v, want %v", Active.Name, name, i, n, dst[i], want(i))
					}
				}
			}
			check("Combine", func(d []float64) { Combine(d, 2, x, -3, d) }, func(i int) float64 { return 2*x[i] - 3*y[i] })
			check("Multiply", func(d []float64) { Multiply(d, x, y) }, func(i int) float64 { return x[i] * y[i] })
			check("MultiplyAdd", func(d []float64) { MultiplyAdd(d, x, y) }, func(i int) float64 { return y[i] + x[i]*y[i] })
			check("Clamp", func(d []float64) { Clamp(d, x, lo, hi) }, func(i int) float64 { return min(max(x[i], lo[i]), hi[i]) })
			check("Excess", func(d []float64) { Excess(d, x, lo, hi, 0.7) }, func(i int) float64 { return x[i] - min(max(x[i], 0.7*lo[i]), 0.7*hi[i]) })
			check("Limit", func(d []float64) { Limit(d, x, y, 2) }, func(i int) float64 { return min(max(x[i], -2*y[i]), 2*y[i]) })
			check("Lattice", func(d []float64) { Lattice(d, slices.Clone(x), 0.5) }, func(i int) float64 { return y[i] + 0.5*x[i] })
			check("Lattice's second", func(d []float64) { Lattice(slices.Clone(x), d, 0.5) }, func(i int) float64 { return y[i] + 0.5*x[i] })
			check("Residual", func(d []float64) { Residual(d, x, lo, hi, y) }, func(i int) float64 {
				return selectLess(y[i], math.Abs(x[i]), 0, min(max(x[i], lo[i]), hi[i])-x[i])
			})
			cross, energy := Products(x, y)
			if got, want := []float64{Dot(x, y), cross, energy}, []float64{floats.Dot(x, y), floats.Dot(x, y), floats.Dot(x, x) + floats.Dot(y, y)}; !floats.EqualApprox(got, want, 1e-13) {
				t.Errorf("%s sums of %d: %v, want %v", Active.Name, n, got, want)
			}
			if n%Block == 0 {
				x[0], x[Lanes] = 0, 0
				check("Disc", func(d []float64) { Disc(d, x, y[:n/2], 2) }, func(i int) float64 {
					re := i/Block*Block + i%Lanes
					return x[i] * min(1, 2*y[i/Block*Lanes+i%Lanes]/math.Hypot(x[re], x[re+Lanes]))
				})
			}
		}
	}
}

func TestChoosingAPath(t *testing.T) {
	defer func(active *Set) { Active = active }(Active)
	if err := choose("Portable"); err != nil || Active != &portable {
		t.Errorf("chose %s, %v", Active.Name, err)
	}
	if err := choose("altivec"); err == nil || !strings.Contains(err.Error(), "portable") {
		t.Errorf("got %v, want the list of paths", err)
	}
}
