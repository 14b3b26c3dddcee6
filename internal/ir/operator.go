package ir

import "turing/ast"

// IsComparison reports whether op is one of the six that compare two values.
func IsComparison(op ast.Operator) bool { return ast.Equal <= op && op <= ast.GreaterEqual }
