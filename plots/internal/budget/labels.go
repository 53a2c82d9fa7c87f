package budget

import (
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/words"
)

// Label names the usual choice, as in "T 90 % × 8 + TF 10 % × 4".
func Label(c Choice) string {
	if c.Usual == nil {
		return "–"
	}
	d, row, percent := c.Usual.Data, c.Usual.Rows[0], cases.Column{Share: true}
	var parts []string
	for _, domain := range []string{"T", "TF"} {
		if share := d.Dim("p" + domain).At(row); share.Number > 0 {
			parts = append(parts, domain+" "+words.Quantity(percent, share)+" × "+words.Value(cases.Column{}, d.Dim("b"+domain).At(row)))
		}
	}
	text := strings.Join(parts, " + ")
	if c.Usual.Domain == Direct {
		text += ", direct"
	}
	return text
}

// Detail names the other varied parameters of the usual choice.
func Detail(c Choice, others []*cases.Dim) string {
	if c.Usual == nil {
		return ""
	}
	values := make([]cases.Value, len(others))
	for i, dim := range others {
		if v := dim.At(c.Usual.Rows[0]); v.Word != "direct" {
			values[i] = v
		}
	}
	return words.Group(others, values)
}
