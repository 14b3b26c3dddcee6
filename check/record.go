package check

import (
	"iter"

	"turing/ast"
	"turing/internal/ir"
	"turing/internal/types"
)

func (c *checker) recordType(spec *ast.RecordType, where typeSite) types.Type {
	inner := typeSite{packed: where.packed || spec.Packed}
	return &types.Record{Name: where.name, Fields: c.fieldList(spec.Fields, inner, map[string]*ast.Ident{})}
}

func (c *checker) fieldList(specs []*ast.Field, where typeSite, first map[string]*ast.Ident) []*types.Field {
	var fields []*types.Field
	for _, spec := range specs {
		t := c.typeSpec(spec.Type, where)
		for _, id := range spec.Names {
			if c.distinct(first, id, "a field of this type") {
				fields = append(fields, &types.Field{Name: id.Name, Type: t})
				c.names.declareField(id, fields[len(fields)-1])
			}
		}
	}
	return fields
}

// unionType builds a union as a record with a tag, in which each field knows its variant. Field names must
// differ across all the variants, and no label may appear twice.
func (c *checker) unionType(spec *ast.UnionType, where typeSite) types.Type {
	index := c.indexType(spec.TagType, "the tag of a union")
	if index == nil {
		return types.Invalid
	}
	t := &types.Record{Name: where.name, Tag: &types.Field{Type: index}}
	first := map[string]*ast.Ident{}
	if spec.Tag != nil {
		t.Tag.Name, first[spec.Tag.Name] = spec.Tag.Name, spec.Tag
		c.names.declareField(spec.Tag, t.Tag)
	}
	used := labelSet{}
	for _, alternative := range spec.Variants {
		variant := &types.Variant{}
		for _, e := range alternative.Labels {
			label, ok := c.label(e, rootOrdinal(index), used).(*ir.OrdinalConst)
			if !ok {
				continue
			}
			if label.Value < index.Min || label.Value > index.Max {
				c.errorf(label.At, "the label %s is outside the tag's range, %s",
					index.Format(label.Value), index.Range())
			}
			variant.Labels = append(variant.Labels, label.Value)
		}
		variant.Fields = c.fieldList(alternative.Fields, typeSite{packed: where.packed || spec.Packed}, first)
		for _, field := range variant.Fields {
			field.Variant = variant
		}
		t.Fields, t.Variants = append(t.Fields, variant.Fields...), append(t.Variants, variant)
	}
	return t
}

// field finds a field, or the tag, by its name.
func (c *checker) field(t *types.Record, name string) *types.Field {
	if t.Tag != nil && t.Tag.Name == name {
		return t.Tag
	}
	index := c.fields[t]
	if index == nil {
		index = make(map[string]*types.Field, len(t.Fields))
		for _, field := range t.Fields {
			index[field.Name] = field
		}
		c.fields[t] = index
	}
	return index[name]
}

func fieldNames(t *types.Record) iter.Seq[string] {
	return func(yield func(string) bool) {
		if t.Tag != nil && t.Tag.Name != "" && !yield(t.Tag.Name) {
			return
		}
		for _, field := range t.Fields {
			if !yield(field.Name) {
				return
			}
		}
	}
}
