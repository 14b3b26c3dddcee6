// Package ending words the outcome of a run for its window, in the command and in the playground alike.
package ending

import (
	"errors"

	"turing/internal/host/page"
	"turing/interp"
)

// Of takes the error of a run.
func Of(outcome error) page.Ending {
	failure, failed := errors.AsType[*interp.RunError](outcome)
	switch {
	case outcome == nil:
		return page.Ending{Word: "Finished"}
	case failed && failure.Fault != interp.Cancelled:
		return page.Ending{Word: "Failed", Report: failure.Diagnostic.Render(false)}
	}
	return page.Ending{Word: "Stopped"}
}
