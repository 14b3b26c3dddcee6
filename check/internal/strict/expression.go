package strict

import (
	"turing/internal/ir"
	"turing/internal/types"
)

func (v *visitor) evaluate(list ...ir.Expr) {
	for _, e := range list {
		v.value(e)
	}
}

// operands evaluates the parts of a node that does nothing with them but read them.
func (v *visitor) operands(n ir.Node) {
	ir.Walk(n, func(part ir.Node) bool {
		if e, ok := part.(ir.Expr); ok && part != n {
			v.value(e)
		}
		return part == n
	})
}

// value evaluates an expression, and gives the pointers and subprograms that its value may hold.
func (v *visitor) value(e ir.Expr) []value {
	v.work++
	switch e := e.(type) {
	case nil:
	case *ir.Use, *ir.Member, *ir.Index, *ir.Field, *ir.Follow, *ir.CharAt, *ir.Cheat, *ir.Bits:
		return v.read(v.place(e), e)
	case *ir.Self:
		return []value{{object: v.self}}
	case *ir.RoutineRef:
		return []value{{routine: e.Routine}}
	case *ir.Convert:
		return v.value(e.X)
	case *ir.Aggregate:
		var values []value
		for _, item := range e.Items {
			values = append(values, v.value(item)...)
		}
		return values
	case *ir.Call:
		return v.call(e)
	case *ir.CallValue:
		return v.callValue(e)
	case *ir.CallLibrary:
		return v.callLibrary(e)
	case *ir.ObjectClass:
		v.follow(e.Pointer)
	default:
		v.operands(e)
	}
	return nil
}

func (v *visitor) read(places []reference, e ir.Expr) []value {
	for _, place := range places {
		v.recordAccess(access{reference: place, at: e.Span()})
	}
	switch types.Underlying(e.Type()).(type) {
	case *types.Array, *types.Record, *types.Pointer, *types.Signature:
		return v.contentsOf(places)
	}
	return nil
}

func (v *visitor) contentsOf(places []reference) []value {
	if len(places) == 1 {
		return v.contents(places[0].cell)
	}
	var values set[value]
	for _, place := range places {
		v.work += len(place.cell.values.items)
		values.add(v.contents(place.cell)...)
	}
	return values.items
}

func (v *visitor) contents(c *cell) []value {
	c.readers.add(v.context)
	return c.values.items[:len(c.values.items):len(c.values.items)]
}

func (v *visitor) store(target ir.Expr, values []value) {
	if target == nil {
		return
	}
	for _, place := range v.place(target) {
		v.flow(place.cell, values)
		v.recordAccess(access{reference: place, at: target.Span(), write: true})
	}
}

func (v *visitor) change(target ir.Expr) { v.store(target, nil) }

// recordAccess records an access, unless it is to something that only this process can have.
func (v *visitor) recordAccess(use access) {
	if v.work++; use.via != newObject && (use.cell.object != nil || use.cell.isGlobal()) {
		use.context, use.beforeFork = v.context, v.stillBeforeFork
		v.accesses = append(v.accesses, use)
	}
}

func (v *visitor) local(variable *ir.Var) *cell {
	return v.cell(cellKey{variable: variable, context: v.context})
}

func (v *visitor) variable(variable *ir.Var) []reference {
	switch variable.Storage {
	case ir.Global:
		return []reference{{cell: v.cell(cellKey{variable: variable})}}
	case ir.Attribute:
		return []reference{{cell: v.cell(cellKey{variable: variable, object: v.self}), via: v.via}}
	}
	c := v.local(variable)
	c.readers.add(v.context)
	return append([]reference{{cell: c}}, c.aliases.items...)
}

// place locates an expression without reading it. A value that is no place is put in a temporary one.
func (v *visitor) place(e ir.Expr) []reference {
	switch e := e.(type) {
	case *ir.Use:
		return v.variable(e.Var)
	case *ir.Member:
		return v.member(e)
	case *ir.Follow:
		var places []reference
		for _, o := range v.follow(e.Pointer) {
			places = append(places, reference{cell: o.whole})
		}
		return places
	case *ir.Index:
		v.evaluate(e.Subscripts...)
		t, _ := types.Underlying(e.Array.Type()).(*types.Array)
		return v.container(e.Array, t.Extent == types.Flexible)
	case *ir.Field:
		return v.container(e.Record, e.Field.Variant != nil)
	case *ir.CharAt:
		v.evaluate(e.Position.Offset)
		return v.place(e.Text)
	case *ir.Cheat:
		return v.container(e.X, true)
	case *ir.Bits:
		return v.place(e.X)
	}
	values := v.value(e)
	if len(values) == 0 {
		return nil
	}
	temporary := v.cell(cellKey{temporary: e, context: v.context})
	v.flow(temporary, values)
	return []reference{{cell: temporary}}
}

// container locates a whole whose part is wanted. Finding the part may read the whole's bounds or tag.
func (v *visitor) container(whole ir.Expr, consulted bool) []reference {
	places := v.place(whole)
	if consulted {
		v.read(places, whole)
	}
	return places
}

func (v *visitor) member(e *ir.Member) []reference {
	if _, own := e.Pointer.(*ir.Self); own {
		return v.variable(e.Var)
	}
	var places []reference
	for _, o := range v.follow(e.Pointer) {
		if o.class == nil || !o.class.Class.Descends(e.Var.Owner.Class) {
			continue
		}
		attribute := v.cell(cellKey{variable: e.Var, object: o})
		if o.isMonitor() {
			v.flow(&v.crossesMonitor, v.contents(attribute))
		}
		places = append(places, reference{cell: attribute})
	}
	return places
}

// follow gives the objects that a pointer may locate. Following it conflicts with freeing them.
func (v *visitor) follow(pointer ir.Expr) []*object {
	var objects []*object
	for _, target := range v.value(pointer) {
		if o := target.object; o != nil {
			objects = append(objects, o)
			if o.class != nil {
				v.recordAccess(access{reference: reference{cell: o.whole}, at: pointer.Span()})
			}
		}
	}
	return objects
}
