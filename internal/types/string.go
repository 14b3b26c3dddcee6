package types

import (
	"fmt"
	"strconv"
	"strings"
)

// Format spells one of the type's values as a program would.
func (t *Ordinal) Format(value int64) string {
	switch {
	case t.Kind == BooleanKind:
		return strconv.FormatBool(value != 0)
	case t.Kind == CharKind && value >= ' ' && value <= '~':
		return "'" + string(rune(value)) + "'"
	case t.Kind == CharKind:
		return fmt.Sprintf("chr (%d)", value)
	case t.Kind == EnumKind && value >= 0 && value < int64(len(t.Enum.Values)):
		return t.Enum.Name + "." + t.Enum.Values[value]
	}
	return strconv.FormatInt(value, 10)
}

// Range spells the type's bounds, as in "1 .. 10".
func (t *Ordinal) Range() string { return t.Format(t.Min) + " .. " + t.Format(t.Max) }

func (t *Ordinal) String() string {
	switch {
	case t.Subrange:
		return t.Range()
	case t.Kind == EnumKind:
		return t.Enum.Name
	}
	return t.Name
}

func (t *Text) String() string {
	if t.Capacity == MaxString || t.Fitted {
		return "string"
	}
	return "string (" + length(t.Capacity) + ")"
}

func (t *Chars) String() string { return "char (" + length(t.Length) + ")" }

func length(n int) string {
	if n == Open {
		return "*"
	}
	return strconv.Itoa(n)
}

func (t *Set) String() string {
	if t.Name != "" {
		return t.Name
	}
	return "set of " + t.Base.String()
}

func (t *Array) String() string {
	ranges := make([]string, len(t.Dimensions))
	for i, d := range t.Dimensions {
		ranges[i] = d.Index.String()
		if d.Open {
			ranges[i] = d.Index.Format(d.Index.Min) + " .. *"
		}
	}
	text := "array " + strings.Join(ranges, ", ") + " of " + brief(t.Element)
	if t.Extent == Flexible {
		return "flexible " + text
	}
	return text
}

func (t *Record) String() string {
	switch {
	case t.Name != "":
		return t.Name
	case t.Tag != nil:
		return "union"
	}
	return "record"
}

func (t *Pointer) String() string {
	if t.Unchecked {
		return "unchecked ^" + brief(t.Target)
	}
	return "^" + brief(t.Target)
}

// brief spells a part of another type. It stops at pointers and subprograms,
// through which a type may contain itself.
func brief(t Type) string {
	switch t := t.(type) {
	case nil:
		return "forward"
	case *Pointer:
		switch t.Target.(type) {
		case *Pointer, *Array, *Signature:
			return "pointer"
		}
	case *Signature:
		return t.keyword()
	}
	return t.String()
}

func (t *Signature) keyword() string {
	if t.Result != nil {
		return "function"
	}
	return "procedure"
}

func (t *Signature) String() string { return t.Header("") }

// Header spells the signature as the declaration of name.
func (t *Signature) Header(name string) string {
	text := strings.TrimSpace(t.keyword() + " " + name)
	if t.Parens || len(t.Params) > 0 {
		params := make([]string, len(t.Params))
		for i, p := range t.Params {
			params[i] = p.Name + " : " + brief(p.Type)
			if p.Var {
				params[i] = "var " + params[i]
			}
		}
		text += " (" + strings.Join(params, ", ") + ")"
	}
	if t.Result != nil {
		text += " : " + brief(t.Result)
	}
	return text
}

func (t *Condition) String() string {
	return [...]string{"", "priority ", "deferred ", "timeout ", "single "}[t.Kind] + "condition"
}

func (t *Float) String() string      { return t.Name }
func (t *Class) String() string      { return t.Name }
func (t *Collection) String() string { return t.Name }
func (t *Opaque) String() string     { return t.Name }
func (t *Special) String() string    { return t.Name }
