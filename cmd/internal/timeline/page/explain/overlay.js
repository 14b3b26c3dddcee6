// What is drawn over the lanes: the procedure on a running bar, the cycle of an endless fault, and the cursor.

/** @param {Lane} lane */
function drawCalls(lane) {
  const y = yOf(lane);
  eachInView(lane.calls, 24, (call, x) => {
    const left = Math.max(x, view.names), name = fitted(call.procedure, xOf(call.to) - left - 11);
    if (!name) return;
    box(pen, colours.paper, Math.round(x), y - 8, 1, 16);
    write(pen, colours.paper, name, left + 9, y + 0.5);
  });
}

function drawCycle() {
  if (run.cycle < 0) return;
  const left = Math.round(xOf(run.cycle)) - 4, right = Math.round(xOf(run.steps));
  box(pen, colours.cycle, left, 0, right - left, view.height);
  box(pen, colours.signal, left, 0, 2, view.height);
}

function drawCycleLabel() {
  if (run.cycle < 0) return;
  const left = Math.max(Math.round(xOf(run.cycle)) - 4, view.names), right = Math.round(xOf(run.steps));
  if (right <= left) return;
  box(pen, colours.signal, left, AXIS, right - left, 16);
  write(pen, colours.paper, right - left > 110 ? "↻ repeats for ever" : "↻", left + 5, AXIS + 8.5);
}

function drawCursor() {
  if (stepper.step < run.steps) box(pen, colours.ink, Math.round(xOf(stepper.step)) - 1, AXIS, 1.5, view.height);
}
