package plots

// The types of the last release, field by field. Most are now aliases of types
// in other packages, which apidiff takes for a change and does not look into;
// this compiles only while a program written against that release does.

var (
	_ = map[Value]map[Column]map[Size]map[Fact]map[Failure]bool{} // these were comparable

	_ = Value{Word: aString, Number: aFloat, Set: aBool}
	_ = []interface {
		Float() float64
		String() string
		MarshalJSON() ([]byte, error)
		UnmarshalJSON([]byte) error
	}{&Value{}}
	_ = Column{Name: aString, Label: aString, Unit: aString, Share: aBool}
	_ = Row{Signal: aString, Rate: anInt, Parameters: []Value{}, Measures: []Value{}, TimeRate: aFloat, TFRate: aFloat}
	_ = Table{Name: aString, Parameters: []Column{}, Measures: []Column{}, Rows: []Row{}, Planned: anInt}

	_ = Figure{Name: aString, Kind: aString, Metric: aString, X: aString, Y: aString, Series: Names([]string{}), Facets: Names{},
		Filter: Filter(map[string][]Value{}), NoIntervals: aBool, Title: aString, XLabel: aString, YLabel: aString, XScale: aString,
		YLimits: &[2]float64{}, NoNote: aBool, Size: Size{Width: aFloat, Height: aFloat}}
	_ = TableSpec{Name: aString, Kind: aString, Metric: aString, X: aString, Rows: Names{}, Columns: Names{}, Filter: Filter{},
		NoIntervals: aBool, Caption: aString, Digits: &anInt}
	_ = []interface{ Check(*Table) error }{Figure{}, TableSpec{}}

	_ func(string, *Table, []Figure, []TableSpec, bool) (Output, error) = Write

	_ = Output{Figures: []Drawn{{Name: aString, Title: aString, SVG: []byte{}}}, Files: []string{}, Warnings: []string{}}
	_ = Report{Table: &Table{}, Figures: []Drawn{}, Config: aString, Provenance: []Fact{{Name: aString, Value: aString}},
		Failures: []Failure{{Case: aString, Reason: aString}}, Clips: []Clip{{Case: aString, Reference: []byte{}, Observed: []byte{}, Reconstructed: []byte{}}}}
	_ func(string) error = Report{}.Write

	_ = Inspection{Original: Spectrogram{}, ObservedTF: Spectrogram{}, Result: Spectrogram{
		Frames: anInt, Bins: anInt, Magnitude: func(_, _ int) float64 { return 0 }, SecondsPerFrame: aFloat, HertzPerBin: aFloat}}
)

// Typed values, which unlike constants fit one type only.
var (
	aString string
	aBool   bool
	anInt   int
	aFloat  float64
)
