package parser

import (
	plex "github.com/alecthomas/participle/v2/lexer"

	"turing/ast"
)

// assignment takes = for :=, as the original does.
type assignment struct {
	extent
	Target reference  `parser:"@@"`
	Sign   plex.Token `parser:"( @(':=' | '=')"`
	Op     string     `parser:"| ( @('+' | '-' | '*' | '/' | 'div' | 'mod' | '**')"`
	Logic  string     `parser:"  | @('shl' | 'shr' | 'and' | 'or' | 'xor' | '=>') ) '=' )"`
	Value  ast.Expr   `parser:"@@"`
}

func (r *assignment) lower(p *parser) ast.Stmt {
	p.warnOfEquals(r.Sign)
	op, _ := infix(r.Op + r.Logic)
	return &ast.AssignStmt{Loc: p.locOf(r.extent), Target: r.Target, Op: op, Value: r.Value}
}

type procedureCall struct {
	extent
	Call reference `parser:"@@"`
}

func (r *procedureCall) lower(p *parser) ast.Stmt {
	return &ast.ExprStmt{Loc: p.locOf(r.extent), X: r.Call}
}

type ifStatement struct {
	extent
	Branches []*branch  `parser:"'if' @@ ('elsif' @@)*"`
	Else     statements `parser:"('else' @@)?"`
	End      end        `parser:"@@"`
}

type branch struct {
	extent
	Test clause[branchTest] `parser:"@@"`
	Body statements         `parser:"@@"`
}

type branchTest struct {
	Test ast.Expr `parser:"@@ 'then'"`
}

func (r *ifStatement) lower(p *parser) ast.Stmt {
	return &ast.IfStmt{
		Loc:      p.locOf(r.extent),
		Branches: lowerEach(p, r.Branches, (*branch).lower),
		Else:     optional(r.Else),
	}
}

func (r *branch) lower(p *parser) *ast.Branch {
	test := r.Test.parsed()
	node := &ast.Branch{Loc: p.locThrough(test.Loc, r.extent), Body: r.Body.get()}
	if test.rule != nil {
		node.Test = test.rule.Test
	} else {
		node.Test = test.bad
	}
	return node
}

// locThrough is the place from a clause's keyword to the end of the rule that holds it.
func (p *parser) locThrough(head ast.Loc, e extent) ast.Loc {
	if len(e.Tokens) > 0 {
		head.At = head.At.To(p.tokens[e.Tokens[len(e.Tokens)-1].Pos.Offset].At)
	}
	return head
}

type caseStatement struct {
	extent
	Selector  clause[caseSelector] `parser:"'case' @@"`
	Unreached statements           `parser:"@@"`
	Arms      []*arm               `parser:"('label' @@)*"`
	End       end                  `parser:"@@"`
}

type caseSelector struct {
	Value ast.Expr `parser:"@@ 'of'"`
}

type arm struct {
	extent
	Labels clause[labelList] `parser:"@@"`
	Body   statements        `parser:"@@"`
}

type labelList struct {
	Labels listOf[ast.Expr] `parser:"':' | @@ ':'"`
}

func (r *caseStatement) lower(p *parser) ast.Stmt {
	loc, selector := p.locOf(r.extent), ruleOf(r.Selector)
	node := &ast.CaseStmt{Loc: loc, Arms: lowerEach(p, r.Arms, (*arm).lower)}
	node.Unreached = r.Unreached.get()
	if selector == nil {
		node.Selector = r.Selector.parsed().bad
		return badAround(node)
	}
	node.Selector = selector.Value

	var beforeLabels ast.Node
	if len(node.Unreached) > 0 && len(node.Arms) == 0 {
		beforeLabels = node.Unreached[0]
	}
	labels := lowerEach(p, r.Arms, func(a *arm, _ *parser) parsedClause[labelList] { return a.Labels.parsed() })
	if !p.checkLabels(beforeLabels, labels) {
		return badAround(node)
	}
	return node
}

func (r *arm) lower(p *parser) *ast.Arm {
	labels := r.Labels.parsed()
	return &ast.Arm{Loc: p.locThrough(labels.Loc, r.extent), Labels: labelValues(labels), Body: r.Body.get()}
}

func labelValues(labels parsedClause[labelList]) []ast.Expr {
	if labels.rule == nil {
		return []ast.Expr{labels.bad}
	}
	return optional(labels.rule.Labels)
}

// checkLabels reports whether the alternatives of the open case or union are in order.
// BeforeLabels is anything that stands before the first.
func (p *parser) checkLabels(beforeLabels ast.Node, alternatives []parsedClause[labelList]) bool {
	open := p.innermost()
	_, reported := beforeLabels.(*ast.Bad)
	switch {
	case reported || open.hasError && len(alternatives) == 0 || p.incomplete:
		return false
	case beforeLabels != nil:
		p.errorOver(beforeLabels.Span(), "expected `label` before this", "each alternative starts like `label 1, 2 :`")
		return false
	case len(alternatives) == 0 || len(labelValues(alternatives[0])) == 0 && len(alternatives) == 1:
		p.errorAt(open.opener, "this `"+open.word+"` needs at least one `label` with a value",
			"each alternative starts like `label 1, 2 :`")
		return false
	}
	for _, labels := range alternatives[:len(alternatives)-1] {
		if len(labelValues(labels)) == 0 {
			p.errorOver(labels.At, "a `label` without values must be the last", "it is chosen when no other label fits")
			return false
		}
	}
	return true
}

type loopStatement struct {
	extent
	Body statements `parser:"'loop' @@"`
	End  end        `parser:"@@"`
}

func (r *loopStatement) lower(p *parser) ast.Stmt {
	return &ast.LoopStmt{Loc: p.locOf(r.extent), Body: r.Body.get()}
}

type forStatement struct {
	extent
	Range clause[forRange] `parser:"'for' @@"`
	Body  statements       `parser:"@@"`
	End   end              `parser:"@@"`
}

type forRange struct {
	Decreasing bool       `parser:"@'decreasing'?"`
	Counter    plex.Token `parser:"@Name?"`
	Range      indexType  `parser:"':' @@"`
	Step       ast.Expr   `parser:"('by' @@)?"`
}

func (r *forStatement) lower(p *parser) ast.Stmt {
	head := ruleOf(r.Range)
	if head == nil {
		return badAround(r.salvage(p))
	}
	return &ast.ForStmt{Loc: p.locOf(r.extent), Decreasing: head.Decreasing, Counter: p.ident(head.Counter),
		Range: head.Range, Step: head.Step, Body: r.Body.get()}
}

// salvage keeps the body of a for whose heading is broken, and its counter if that is plain.
func (r *forStatement) salvage(p *parser) *ast.ForStmt {
	head := r.Range.parsed().bad
	node := &ast.ForStmt{Loc: p.locOf(r.extent), Range: head, Body: r.Body.get()}
	i := p.innermost().opener + 1
	if node.Decreasing = p.token(i).Text == "decreasing"; node.Decreasing {
		i++
	}
	if isName(p.token(i)) && !p.token(i).StartsLine && len(head.Parts) > 0 && head.Parts[0].Span() == p.token(i).At {
		node.Counter, head.Parts = p.identAt(i), head.Parts[1:]
	}
	return node
}

type beginStatement struct {
	extent
	Body statements `parser:"'begin' @@"`
	End  end        `parser:"@@"`
}

func (r *beginStatement) lower(p *parser) ast.Stmt {
	return &ast.BeginStmt{Loc: p.locOf(r.extent), Body: r.Body.get()}
}

type exitStatement struct {
	extent
	When ast.Expr `parser:"'exit' ('when' @@)?"`
}

func (r *exitStatement) lower(p *parser) ast.Stmt {
	return &ast.ExitStmt{Loc: p.locOf(r.extent), When: r.When}
}

type wordStatement struct {
	extent
	Return bool `parser:"@'return' | 'checked' | 'unchecked' | 'break'"`
}

func (r *wordStatement) lower(p *parser) ast.Stmt {
	if r.Return {
		return &ast.ReturnStmt{Loc: p.locOf(r.extent)}
	}
	return &ast.HintStmt{Loc: p.locOf(r.extent)}
}

type valueStatement struct {
	extent
	Keyword string   `parser:"@('result' | 'assert' | 'invariant' | 'signal' | 'pause')"`
	Value   ast.Expr `parser:"@@"`
}

func (r *valueStatement) lower(p *parser) ast.Stmt {
	loc := p.locOf(r.extent)
	switch r.Keyword {
	case "result":
		return &ast.ResultStmt{Loc: loc, Value: r.Value}
	case "assert":
		return &ast.AssertStmt{Loc: loc, Test: r.Value}
	case "invariant":
		return &ast.InvariantStmt{Loc: loc, Test: r.Value}
	case "signal":
		return &ast.SignalStmt{Loc: loc, Condition: r.Value}
	}
	return &ast.PauseStmt{Loc: loc, Units: r.Value}
}

type quitStatement struct {
	extent
	Caller  bool     `parser:"'quit' ( @'<'"`
	Handled bool     `parser:"       | @'>' )?"`
	Reason  ast.Expr `parser:"(':' @@)?"`
}

func (r *quitStatement) lower(p *parser) ast.Stmt {
	node := &ast.QuitStmt{Loc: p.locOf(r.extent), Reason: r.Reason}
	if r.Caller {
		node.Blame = ast.BlameCaller
	} else if r.Handled {
		node.Blame = ast.BlameHandled
	}
	return node
}

type newOrFreeStatement struct {
	extent
	Free bool             `parser:"('new' | @'free')"`
	Args listOf[ast.Expr] `parser:"@@"`
}

func (r *newOrFreeStatement) lower(p *parser) ast.Stmt {
	if r.Free {
		return &ast.FreeStmt{Loc: p.locOf(r.extent), Args: r.Args.get()}
	}
	return &ast.NewStmt{Loc: p.locOf(r.extent), Args: r.Args.get()}
}

type tagStatement struct {
	extent
	Union ast.Expr `parser:"'tag' @@"`
	Value ast.Expr `parser:"',' @@"`
}

func (r *tagStatement) lower(p *parser) ast.Stmt {
	return &ast.TagStmt{Loc: p.locOf(r.extent), Union: r.Union, Value: r.Value}
}

type forkStatement struct {
	extent
	Process   ast.Expr `parser:"'fork' @@"`
	Status    ast.Expr `parser:"(':' @@"`
	StackSize ast.Expr `parser:"  (',' @@"`
	Identity  ast.Expr `parser:"    (',' @@)? )? )?"`
}

func (r *forkStatement) lower(p *parser) ast.Stmt {
	return &ast.ForkStmt{
		Loc:       p.locOf(r.extent),
		Process:   r.Process,
		Status:    r.Status,
		StackSize: r.StackSize,
		Identity:  r.Identity,
	}
}

type waitStatement struct {
	extent
	Condition ast.Expr `parser:"'wait' @@"`
	Value     ast.Expr `parser:"(',' @@)?"`
}

func (r *waitStatement) lower(p *parser) ast.Stmt {
	return &ast.WaitStmt{Loc: p.locOf(r.extent), Condition: r.Condition, Value: r.Value}
}

type asmStatement struct {
	extent
	Operands []ast.Expr `parser:"'asm' ':'? @@ ((',' | ':') @@)*"`
}

func (r *asmStatement) lower(p *parser) ast.Stmt { return &ast.AsmStmt{Loc: p.locOf(r.extent)} }
