// The state of the run at a step: its shared variables, its monitors and its processes.

/** @typedef {{ from: number, to: number, process: Lane, condition: string, order: number }} Queueing */

/** @type {Map<string, { step: number, value: string }[]>} */
const valuesByName = new Map();
for (let i = 0; i < run.changes.length; i += 3) {
  const name = run.words[run.changes[i + 1]], values = valuesByName.get(name) ?? [];
  values.push({ step: run.changes[i], value: run.words[run.changes[i + 2]] });
  valuesByName.set(name, values);
}

/** @type {Map<Lane, Queueing[]>} */
const queueingsByMonitor = new Map(run.lanes.map(({ queues = [] }, number) => {
  const all = [];
  for (let i = 0; i < queues.length; i += 5) {
    const [from, to, process, condition, order] = queues.slice(i, i + 5);
    all.push({ from, to, process: lanes[process], condition: run.words[condition], order });
  }
  return [lanes[number], all];
}));

/**
 * Slices stop at the end of the run, so the state there is that of the step before.
 * @param {number} step
 */
const withinRun = (step) => Math.min(step, run.steps - 1);

/**
 * A variable has changed if this step gave it another value, which is then `before`.
 * @param {number} step
 */
function variablesAt(step) {
  if (step < run.valuesFrom) return [];
  return [...valuesByName].flatMap(([name, values]) => {
    const next = firstWhere(values, (change) => change.step > step), current = values[next - 1];
    const before = values[firstWhere(values, (change) => change.step >= step) - 1]?.value ?? "";
    return current?.value ? [{ name, value: current.value, before: before === current.value ? "" : before }] : [];
  });
}

/**
 * Gives the holder of a monitor or lock, and its queues by condition. That of the entrants is "".
 * @param {Lane} monitor
 * @param {number} step
 */
function monitorAt(monitor, step) {
  const at = withinRun(step), hold = sliceAt(monitor, at);
  const waiting = (queueingsByMonitor.get(monitor) ?? []).filter(({ from, to }) => from <= at && at < to);
  /** @type {Map<string, string[]>} */
  const queues = new Map();
  for (const { condition, process } of waiting.sort((a, b) => a.order - b.order)) {
    queues.set(condition, [...(queues.get(condition) ?? []), process.name]);
  }
  return { holder: hold && (hold.other?.name ?? hold.caption.label), queues };
}

/**
 * Gives what a process is doing and where, or nothing if it has not begun or has ended.
 * @param {Lane} process
 * @param {number} step
 */
function processAt(process, step) {
  const slice = sliceAt(process, withinRun(step));
  if (!slice) return undefined;
  const mark = process.marks[firstWhere(process.marks, ({ from }) => from > step) - 1];
  const isRunning = slice.caption.look === "running";
  const latest = (step === run.steps && process.remark) || (isRunning && mark?.from >= slice.from ? mark : slice);
  const call = process.calls[firstWhere(process.calls, ({ to }) => to > step)];
  const doing = isRunning && call?.from <= step ? `running in ${call.procedure}` : slice.caption.label;
  return { doing: doing || slice.caption.look, isRunning, place: placesOf(latest).find((place) => place.line) };
}
