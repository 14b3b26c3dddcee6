package golden

import (
	"context"

	"turing/internal/graphics/picfile"
)

// Model is what a trusted program did in a case. It is kept in memory, so that no file is replaced.
type Model struct{ out, png testFile }

// Record runs a case to learn what is expected of other programs. The Model is nil unless the result is a pass.
func (c *Case) Record(ctx context.Context, options Options) (*Model, Result) {
	t := c.withFiles(options)
	t.out, t.png = testFile{}, testFile{}
	if err := t.read(); err != nil {
		return nil, fail(err.Error(), "")
	}
	outcome := t.timed(ctx, t.executor(), 0)
	if ctx.Err() != nil {
		return nil, Result{Verdict: Unfinished}
	}
	if complaint := t.judgeEnding(outcome); complaint != "" {
		return nil, fail(complaint, abridge(outcome.Report))
	}
	model := &Model{}
	if outcome.Picture == nil {
		model.out = testFile{path: "the solution's", exists: true, held: append([]byte{}, outcome.Output...)}
		return model, Result{Verdict: Passed}
	}
	data, err := picfile.Encode(outcome.Picture, picfile.PNG)
	if err != nil {
		return nil, fail(err.Error(), "")
	}
	model.png = testFile{path: "the solution's", exists: true, held: data}
	return model, Result{Verdict: Passed}
}

// Verify reads the files of a case, so that a fault in one is reported once, and is blamed on no program.
func (c *Case) Verify() error {
	t := c.withFiles(Options{})
	err := t.read()
	if err == nil && t.png.exists {
		_, err = t.wantedPicture()
	}
	return err
}
