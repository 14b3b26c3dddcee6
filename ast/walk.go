package ast

// Walk calls visit for node and then, unless that returns false, walks each of node's children in
// source order. Absent parts are passed over. The children of a Bad are the names that it declares, then its Parts.
func Walk(node Node, visit func(Node) bool) {
	if !visit(node) {
		return
	}
	switch n := node.(type) {
	case *File:
		walkEach(visit, n.Imports...)
		walkEach(visit, n.Body...)
	case *Bad:
		walkEach(visit, n.Declares...)
		walkEach(visit, n.Parts...)

	case *VarDecl:
		walkEach(visit, n.Names...)
		walkEach(visit, n.Type)
		walkEach(visit, n.Value)
	case *TypeDecl:
		walkEach(visit, n.Name)
		walkEach(visit, n.Type)
	case *Binding:
		walkEach(visit, n.Name)
		walkEach(visit, n.Target)
	case *BindDecl:
		walkEach(visit, n.Bindings...)
	case *Remembered:
		walkEach(visit, n.Name)
		walkEach(visit, n.Value)
	case *Handler:
		walkEach(visit, n.Reason)
		walkEach(visit, n.Body...)
	case *SubprogramDecl:
		walkEach(visit, n.Header)
		walkEach(visit, n.Imports...)
		walkEach(visit, n.Pre)
		walkEach(visit, n.Inits...)
		walkEach(visit, n.Post)
		walkEach(visit, n.Handler)
		walkEach(visit, n.Body...)
	case *Import:
		walkEach(visit, n.Name)
		walkEach(visit, n.Path)
	case *Export:
		walkEach(visit, n.Name)
	case *ModuleDecl:
		walkEach(visit, n.Name)
		walkEach(visit, n.Level)
		walkEach(visit, n.Inherit, n.Implement, n.ImplementBy)
		walkEach(visit, n.Imports...)
		walkEach(visit, n.Exports...)
		walkEach(visit, n.Pre)
		walkEach(visit, n.Body...)
		walkEach(visit, n.Post)

	case *Paren:
		walkEach(visit, n.X)
	case *Unary:
		walkEach(visit, n.X)
	case *Binary:
		walkEach(visit, n.X, n.Y)
	case *Follow:
		walkEach(visit, n.X)
	case *Select:
		walkEach(visit, n.X)
		walkEach(visit, n.Name)
	case *Apply:
		walkEach(visit, n.X)
		walkEach(visit, n.Args...)
	case *Range:
		walkEach(visit, n.From, n.To)
	case *Star:
		walkEach(visit, n.Minus)
	case *TypeArg:
		walkEach(visit, n.Type)
	case *Init:
		walkEach(visit, n.Items...)
	case *Cheat:
		walkEach(visit, n.Type)
		walkEach(visit, n.X, n.Size)
	case *Bits:
		walkEach(visit, n.X, n.Which)
	case *ObjectClass:
		walkEach(visit, n.X)
	case *Indirect:
		walkEach(visit, n.Address)

	case *PutItem:
		walkEach(visit, n.Value, n.Width, n.Fraction, n.Exponent)
	case *PutStmt:
		walkEach(visit, n.Stream)
		walkEach(visit, n.Items...)
	case *GetItem:
		walkEach(visit, n.Target, n.Width)
	case *GetStmt:
		walkEach(visit, n.Stream)
		walkEach(visit, n.Items...)
	case *OpenStmt:
		walkEach(visit, n.Stream, n.Name, n.Mode)
	case *CloseStmt:
		walkEach(visit, n.Stream)
	case *BinaryItem:
		walkEach(visit, n.Target, n.Requested, n.Actual)
	case *BinaryStmt:
		walkEach(visit, n.Stream, n.Status)
		walkEach(visit, n.Items...)
	case *SeekStmt:
		walkEach(visit, n.Stream, n.Position)
	case *TellStmt:
		walkEach(visit, n.Stream, n.Target)

	case *AssignStmt:
		walkEach(visit, n.Target, n.Value)
	case *ExprStmt:
		walkEach(visit, n.X)
	case *Branch:
		walkEach(visit, n.Test)
		walkEach(visit, n.Body...)
	case *IfStmt:
		walkEach(visit, n.Branches...)
		walkEach(visit, n.Else...)
	case *Arm:
		walkEach(visit, n.Labels...)
		walkEach(visit, n.Body...)
	case *CaseStmt:
		walkEach(visit, n.Selector)
		walkEach(visit, n.Unreached...)
		walkEach(visit, n.Arms...)
	case *LoopStmt:
		walkEach(visit, n.Body...)
	case *ForStmt:
		walkEach(visit, n.Counter)
		walkEach(visit, n.Range)
		walkEach(visit, n.Step)
		walkEach(visit, n.Body...)
	case *BeginStmt:
		walkEach(visit, n.Body...)
	case *ExitStmt:
		walkEach(visit, n.When)
	case *ResultStmt:
		walkEach(visit, n.Value)
	case *AssertStmt:
		walkEach(visit, n.Test)
	case *InvariantStmt:
		walkEach(visit, n.Test)
	case *QuitStmt:
		walkEach(visit, n.Reason)
	case *NewStmt:
		walkEach(visit, n.Args...)
	case *FreeStmt:
		walkEach(visit, n.Args...)
	case *TagStmt:
		walkEach(visit, n.Union, n.Value)
	case *ForkStmt:
		walkEach(visit, n.Process, n.Status, n.StackSize, n.Identity)
	case *WaitStmt:
		walkEach(visit, n.Condition, n.Value)
	case *SignalStmt:
		walkEach(visit, n.Condition)
	case *PauseStmt:
		walkEach(visit, n.Units)

	case *StandardType:
		walkEach(visit, n.Length)
	case *NamedType:
		walkEach(visit, n.Name)
	case *SubrangeType:
		walkEach(visit, n.Low, n.High, n.Size)
	case *EnumType:
		walkEach(visit, n.Values...)
		walkEach(visit, n.Size)
	case *SetType:
		walkEach(visit, n.Base)
	case *ArrayType:
		walkEach(visit, n.Indexes...)
		walkEach(visit, n.Element)
	case *Field:
		walkEach(visit, n.Names...)
		walkEach(visit, n.Type)
	case *RecordType:
		walkEach(visit, n.Fields...)
	case *Variant:
		walkEach(visit, n.Labels...)
		walkEach(visit, n.Fields...)
	case *UnionType:
		walkEach(visit, n.Tag)
		walkEach(visit, n.TagType)
		walkEach(visit, n.Variants...)
	case *PointerType:
		walkEach(visit, n.Target)
	case *CollectionType:
		walkEach(visit, n.Element)
		walkEach(visit, n.Forward)
	case *Header:
		walkEach(visit, n.Name)
		walkEach(visit, n.Params...)
		walkEach(visit, n.ResultName)
		walkEach(visit, n.Result)
		walkEach(visit, n.Number)
	case *Param:
		walkEach(visit, n.Names...)
		walkEach(visit, n.Type)
	}
}

// child is a pointer to a node, or one of the interfaces for nodes.
type child interface {
	comparable
	Node
}

func walkEach[N child](visit func(Node) bool, children ...N) {
	var absent N
	for _, node := range children {
		if node != absent {
			Walk(node, visit)
		}
	}
}
