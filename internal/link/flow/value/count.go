package value

import "slices"

// Count returns the length of a list of arguments that a call spells one by one, and Top for any other list.
func (d *Domain) Count(list *Value) *Value {
	a := list.Single()
	if a == nil || a.kind != Object || a.Has(Open) || slices.ContainsFunc(a.fields.All(), func(e Entry) bool { return !e.Field.Keyed }) {
		return d.Top
	}
	if n := len(a.fields.All()); n > 0 {
		return d.Number(int64(n))
	}
	return d.Zero
}
