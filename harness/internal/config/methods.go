package config

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
)

// A Method is a named way to reconstruct, which is crossed with every grid.
type Method struct {
	Name string `json:"name"`
	Grid Grid   `json:"grid,omitempty"`
	// Program is the user's own, if any, and Options are the axes of its sweep.
	Program *program.Program `json:"program,omitempty"`
	Options []Axis           `json:"options,omitempty"`
	// Outputs is the folder of a method that has run elsewhere, if this is one.
	Outputs *program.Outputs `json:"outputs,omitempty"`
	// Skipped methods stay listed, so that figures may still name them and keep their order.
	Skipped bool `json:"skipped,omitempty"`
}

const optionPrefix = "options."

// IsExternal reports whether the method's reconstructions come from a program or a folder, and not from a built-in solver.
func (m *Method) IsExternal() bool { return m.Program != nil || m.Outputs != nil }

// sourceKeys say where a method's reconstructions come from. A method has at most one of them.
var sourceKeys = []string{"solver", "command", "outputs"}

// resolveOutputs makes the methods' folders absolute. dir is the config's folder.
func (c *Config) resolveOutputs(dir string) (err error) {
	for _, m := range c.Methods {
		if m.Outputs == nil || filepath.IsAbs(m.Outputs.Dir) {
			continue
		}
		m.Outputs.Dir, err = filepath.Abs(filepath.Join(dir, m.Outputs.Dir))
		if err != nil {
			return err
		}
	}
	return nil
}

// OverridesObservations reports whether the command line may have taken degraded inputs out of the study.
func (c *Config) OverridesObservations() bool {
	return slices.ContainsFunc(c.Overrides, func(override string) bool {
		key, _, _ := strings.Cut(override, "=")
		return len(Targets(key)) > 0 || strings.HasPrefix(key, "signal") || strings.HasPrefix(key, "excerpt")
	})
}

// Chosen lists the methods to run. A config without any has one method with no name.
func (c *Config) Chosen() (methods []*Method) {
	if len(c.Methods) == 0 {
		return []*Method{{}}
	}
	for i := range c.Methods {
		if !c.Methods[i].Skipped {
			methods = append(methods, &c.Methods[i])
		}
	}
	return methods
}

// commandSolver is the solver of the external methods, and of no other.
var commandSolver = Axis{"solver", []experiments.Value{{Word: "command"}}}

func asksForCommand(a Axis) bool {
	return a.Name == commandSolver.Name && slices.Contains(a.Values, commandSolver.Values[0])
}

// over returns the grid g with the method's own axes applied to it.
func (m *Method) over(g Grid) Grid {
	for _, a := range m.Grid {
		g = g.with(a)
	}
	if m.IsExternal() {
		return g.with(commandSolver)
	}
	return g
}

// optionSets lists each distinct combination of the options.
func (m *Method) optionSets() [][]program.Option {
	sets := [][]program.Option{nil}
	for _, a := range m.Options {
		var longer [][]program.Option
		for _, set := range sets {
			seen := map[experiments.Value]bool{}
			for _, v := range a.Values {
				if !seen[v] {
					seen[v] = true
					longer = append(longer, append(slices.Clip(set), program.Option{Name: a.Name, Value: v}))
				}
			}
		}
		sets = longer
	}
	return sets
}

// wrapError adds the method's name, if it has one, to err.
func (m *Method) wrapError(err error) error {
	if m.Name == "" {
		return err
	}
	return fmt.Errorf("method %s: %w", m.Name, err)
}

// methods reads the section `methods:`. The grids must have been read already.
func (c *Config) methods() reader {
	entry := objectSchema(methodFields(new(Method), new(program.Program), new(program.Outputs)))
	for key, s := range grid.schema.Properties {
		entry.Properties[key] = s
	}
	hasProgramKey := anyOf(having("options"), having("depends"), having("ignore"), having("timeout"), having("batch"))
	hasTwoSources := anyOf(having("command", "solver"), having("outputs", "solver"), having("outputs", "command"))
	entry = entry.and(grid.schema.AllOf...).and(not(hasTwoSources), anyOf(having("command"), not(hasProgramKey)))
	return reader{func(n node) error {
		if n.Kind == yaml.SequenceNode {
			return n.errorf("methods takes `Name: {key: value}` for each method, with no dash before it")
		}
		entries, err := n.entries(nil)
		if err == nil && len(entries) == 0 {
			return n.errorf("methods is empty; fill it or leave the key out")
		}
		for _, e := range entries {
			m, err := c.method(e)
			if err != nil {
				return err
			}
			c.Methods = append(c.Methods, m)
		}
		return err
	}, mapOf(entry).and(schema{MinProperties: 1})}
}

func (c *Config) method(n node) (Method, error) {
	m := Method{Name: strings.TrimSpace(n.key)}
	if m.Name == "" {
		return m, n.errorf("a method needs a name")
	}
	if n.Tag == "!!null" {
		return m, n.errorf("%s has no value; write {} for the default solver", m.Name)
	}
	own := new(program.Program)
	folder := new(program.Outputs)
	fields := methodFields(&m, own, folder)
	entries, err := n.entries(append(keysOf(fields), ParameterKeys()...))
	if err != nil {
		return m, err
	}
	sources := slices.DeleteFunc(slices.Clone(sourceKeys), func(key string) bool { return !hasKey(entries, key) })
	for _, e := range entries {
		i := slices.Index(keysOf(fields), e.key)
		if i >= 0 {
			err = fields[i].read(e)
		} else {
			err = m.Grid.add(e)
		}
		isSource := slices.Contains(sources, e.key)
		switch {
		case err != nil:
			return m, err
		case i >= 0 && !isSource && !slices.Contains(sources, "command"):
			return m, e.errorf("%s is for a method with a command; write a solver's own keys next to `solver`", e.key)
		case len(sources) > 1 && e.key == sources[0]:
			return m, e.errorf("method %s has both %s and %s; give one", m.Name, sources[0], sources[1])
		}
		for _, a := range slices.Concat(c.Grids...) {
			if overlapping(a.Name, e.key) || a.Name == "solver" && isSource {
				return m, e.errorf("method %s sets %s, and a grid sets %s; keep one, or move the grid's key to `parameters:`, which a method overrides", m.Name, e.key, a.Name)
			}
		}
	}
	if own.Command != nil {
		m.Program = own
	}
	if folder.Dir != "" {
		m.Outputs = folder
	}
	return m, nil
}

// methodFields are the keys of a method that are not parameters.
func methodFields(m *Method, p *program.Program, folder *program.Outputs) []field {
	return append(programFields(p), field{"options", options.into(&m.Options)}, field{"outputs", text.into(&folder.Dir)})
}

func programFields(p *program.Program) []field {
	return []field{
		{"command", command.into(&p.Command)},
		{"depends", many(text).into(&p.Depends)},
		{"ignore", many(text).into(&p.Ignore)},
		{"timeout", number[float64](0.01, 1e7, "none").into(&p.Timeout)},
		{"batch", number[int](1, 100_000, "").into(&p.Batch)},
	}
}

var command = form[[]string]{func(n node) ([]string, error) {
	if n.Kind == yaml.ScalarNode && strings.Contains(strings.TrimSpace(n.Value), " ") {
		return nil, n.errorf("command is a list of arguments, run without a shell; write [%s]", strings.Join(strings.Fields(n.Value), ", "))
	}
	return list(n, func(n node) (string, error) {
		if n.Kind == yaml.ScalarNode && n.Style&(yaml.SingleQuotedStyle|yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
			return n.Value, nil // it may be empty, or a script with its spaces
		}
		return text.read(n)
	})
}, anyOf(matching(`\S+`), listOf(anyOf(anyText, schema{Type: "string"}), 1, 0))}

// identifier is a name that can be a field in MATLAB and a column anywhere.
var identifier = regexp.MustCompile(`^[A-Za-z]\w{0,62}$`)

var options = form[[]Axis]{func(n node) (axes []Axis, err error) {
	entries, err := n.entries(nil)
	for _, e := range entries {
		if !identifier.MatchString(e.key) {
			return nil, e.errorf("option %q needs a name of letters, digits and _ that starts with a letter", e.key)
		}
		values, err := e.freeValues()
		if err != nil {
			return nil, err
		}
		axes = append(axes, Axis{e.key, values})
	}
	return axes, err
}, mapOf(freeSchema).and(schema{Names: &schema{Pattern: identifier.String()}})}
