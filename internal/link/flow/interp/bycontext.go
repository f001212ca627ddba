package interp

// ByContext holds a value for each context that has a number. It is much faster than a map. The zero value is empty.
type ByContext[T any] struct{ values []T }

// Of returns the value for c, which is at first the zero value.
func (b *ByContext[T]) Of(c *Context) (value T) {
	if int(c.Number) < len(b.values) {
		return b.values[c.Number]
	}
	return value
}

// Set gives c a value.
func (b *ByContext[T]) Set(c *Context, value T) {
	if missing := int(c.Number) + 1 - len(b.values); missing > 0 {
		b.values = append(b.values, make([]T, max(missing, len(b.values)))...)
	}
	b.values[c.Number] = value
}
