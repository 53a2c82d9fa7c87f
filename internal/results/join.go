package results

import "slices"

// Join returns the rows of several studies as one table, with a further column
// that holds each study's name. Every study must have a Grid.
func Join(name string, studies []*Table) *Table {
	joined := &Table{Name: name, Parameters: []Column{StudyColumn()}, Order: map[string][]Value{}}
	// A study without methods gets its name as its method. An unset method would
	// put its cases under every method of the other studies.
	anyMethods := slices.ContainsFunc(studies, (*Table).hasMethods)
	if anyMethods {
		joined.Parameters = append(joined.Parameters, MethodColumn())
	}
	leadingCells := make([][]Value, len(studies))
	for i, t := range studies {
		leadingCells[i] = []Value{Word(t.Name)}
		if anyMethods && !t.hasMethods() {
			leadingCells[i] = append(leadingCells[i], Word(t.Name))
		}
		for j, v := range leadingCells[i] {
			column := joined.Parameters[j].Name
			joined.Order[column] = mergeOrders(joined.Order[column], []Value{v})
		}
		for column, order := range t.Order {
			joined.Order[column] = mergeOrders(joined.Order[column], order)
		}
		joined.Parameters = addNewColumns(joined.Parameters, t.Parameters)
		joined.Measures = addNewColumns(joined.Measures, t.Measures)
		joined.Attributes = addNewColumns(joined.Attributes, t.Attributes)
		joined.Planned += max(t.Planned, t.Stored())
	}
	joinRatingNotes(joined, studies)
	attributes := joinAttributes(joined.Attributes, studies)
	var points []GridPoint
	for i, t := range studies {
		parameters := rearranger(t.Parameters, joined.Parameters, leadingCells[i])
		measures := rearranger(t.Measures, joined.Measures, nil)
		for _, r := range t.Rows {
			r.Parameters = parameters(r.Parameters)
			r.Measures = measures(r.Measures)
			r.Attributes = attributes[i][r.Signal]
			r.Quoted = movedSources(r.Quoted, t.Measures, joined.Measures)
			if r.Asked != nil {
				r.Asked = parameters(r.Asked)
			}
			joined.Rows = append(joined.Rows, r)
		}
		for _, p := range t.Grid.points {
			points = append(points, GridPoint{parameters(p.Computed), parameters(p.Asked)})
		}
	}
	joined.Grid = NewGrid(joined.Parameters, points)
	return joined
}

// joinAttributes returns the cells of each study's signals, by the signal's name. A value
// that a study lacks is taken from the first study that knows it for a signal of that name,
// so that the signals which are paired also fall into the same group.
func joinAttributes(columns []Column, studies []*Table) []map[string][]Value {
	if len(columns) == 0 {
		return make([]map[string][]Value, len(studies))
	}
	var cells []map[string][]Value
	for _, t := range studies {
		rearrange := rearranger(t.Attributes, columns, slices.Repeat([]Value{Unknown()}, len(columns)))
		bySignal := map[string][]Value{}
		for i := range t.Rows {
			r := &t.Rows[i]
			if bySignal[r.Signal] == nil {
				bySignal[r.Signal] = rearrange(r.Attributes)
			}
		}
		cells = append(cells, bySignal)
	}
	for _, bySignal := range cells {
		for signal, own := range bySignal {
			for _, other := range cells {
				for j, v := range other[signal] {
					if own[j] == Unknown() {
						own[j] = v
					}
				}
			}
		}
	}
	return cells
}

// movedSources moves a row's Quoted from one list of measures to another.
func movedSources(quoted []string, from, to []Column) []string {
	if quoted == nil {
		return nil
	}
	moved := make([]string, len(to))
	for i, file := range quoted {
		if file != "" {
			moved[Position(to, from[i].Name)] = file
		}
	}
	return moved
}

func (t *Table) hasMethods() bool {
	j := slices.IndexFunc(t.Parameters, func(c Column) bool { return c.Role == Method })
	return j >= 0 && slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Parameters[j].Set })
}

func addNewColumns(columns, more []Column) []Column {
	for _, c := range more {
		if Position(columns, c.Name) < 0 {
			columns = append(columns, c)
		}
	}
	return columns
}

// mergeOrders appends the values that are new. If two studies order numbers
// differently, the numbers are dropped from the order, and so ascend.
func mergeOrders(order, more []Value) []Value {
	if order == nil || slices.Equal(order, more) {
		return more
	}
	added := slices.DeleteFunc(slices.Clone(more), func(v Value) bool { return slices.Contains(order, v) })
	return slices.DeleteFunc(slices.Concat(order, added), func(v Value) bool { return v.Word == "" })
}

// rearranger returns a function that moves cells from one list of columns to
// another. The first columns default to leading.
func rearranger(from, to []Column, leading []Value) func([]Value) []Value {
	positions := make([]int, len(from))
	for i, c := range from {
		positions[i] = Position(to, c.Name)
	}
	return func(cells []Value) []Value {
		moved := make([]Value, len(to))
		copy(moved, leading)
		for i, v := range cells {
			if v.Set {
				moved[positions[i]] = v
			}
		}
		return moved
	}
}
