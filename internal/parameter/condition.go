package parameter

// A Condition says, in words and in code, when a parameter has an effect.
// The zero value always holds.
type Condition struct {
	Text string
	Test func(*Values) bool
}

// Holds reports whether the condition is true for the values.
func (c Condition) Holds(v *Values) bool { return c.Test == nil || c.Test(v) }

// And holds where both conditions hold.
func (c Condition) And(other Condition) Condition {
	if c.Test == nil {
		return other
	}
	if other.Test == nil {
		return c
	}
	return Condition{
		Text: other.Text + ", together with (" + c.Text + ")",
		Test: func(v *Values) bool { return c.Test(v) && other.Test(v) },
	}
}

// Or holds where either condition holds. Neither may be the zero value.
func (c Condition) Or(other Condition) Condition {
	return Condition{
		Text: c.Text + ", or " + other.Text,
		Test: func(v *Values) bool { return c.Test(v) || other.Test(v) },
	}
}

// A Use is a parameter and the whole condition under which it has an effect.
type Use struct {
	*Parameter
	When Condition
}
