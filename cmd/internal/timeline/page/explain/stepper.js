// Stepping forward and back, and the panels that show the state at the step.

const MOST_STATE_ROWS = 100, MOST_QUEUED_SHOWN = 20;
const stepper = { step: run.steps };
const slider = /** @type {HTMLInputElement} */ (byId("slider"));

/**
 * Selects what happens at a step, preferring the deed of a process that is named.
 * @param {number} wanted
 * @param {string} [actor]
 */
function goToStep(wanted, actor) {
  const step = clamp(wanted, 0, run.steps), items = allItems();
  const first = firstWhere(items, ({ from }) => from >= step), end = firstWhere(items, ({ from }) => from > step);
  const here = items.slice(first, end);
  const item = step === run.steps ? finale
    : here.find(({ lane }) => lane?.name === actor) ?? here[0] ?? items[first - 1] ?? finale;
  select(item, step);
  reveal({ ...item, from: step });
}

/**
 * @param {string} id
 * @param {HTMLElement[]} rows
 * @param {number} count how many there are in all
 */
function fillState(id, rows, count) {
  const more = count > rows.length ? [element("div", "far", `… and ${count - rows.length} more`)] : [];
  byId(id).replaceChildren(...rows, ...more);
}

/** @param {number} step */
function showVariables(step) {
  const all = variablesAt(step);
  fillState("variables", all.slice(0, MOST_STATE_ROWS).map(({ name, value, before }) => element(
    "div", before ? "here" : "", element("b", "", name), ` = ${value}`,
    element("span", "far", before && ` (was ${before})`))), all.length);
}

/** @param {string[]} names */
const queueText = (names) => names.slice(0, MOST_QUEUED_SHOWN).join(", ") +
  (names.length > MOST_QUEUED_SHOWN ? ` and ${names.length - MOST_QUEUED_SHOWN} more` : "");

/**
 * @param {string} condition
 * @param {string | undefined} holder
 */
function queueTitle(condition, holder) {
  if (condition) return `on ${condition}:`;
  return holder ? "waiting to enter:" : "may enter:";
}

/** @param {number} step */
function showMonitors(step) {
  const states = lanes.filter(isHoldable).map((lane) => ({ lane, ...monitorAt(lane, step) }));
  const busy = states.length > MOST_STATE_ROWS ? states.filter((state) => state.holder || state.queues.size) : states;
  fillState("monitors", busy.slice(0, MOST_STATE_ROWS).map(({ lane, holder, queues }) => element(
    "div", "", element("b", "", lane.name), holder ? ` is held by ${holder}` : element("span", "far", " is free"),
    ...[...queues].sort().map(([condition, names]) => element("div", "queue",
      element("span", "aside", queueTitle(condition, holder)), queueText(names))),
  )), busy.length);
}

/** @param {number} step */
function showProcesses(step) {
  const alive = lanes.filter((lane) => lane.kind === "process" || lane.kind === "interrupt").flatMap((lane) => {
    const state = processAt(lane, step);
    return state ? [{ lane, ...state }] : [];
  });
  fillState("processes", alive.slice(0, MOST_STATE_ROWS).map(({ lane, doing, isRunning, place }) => {
    const row = element("div", isRunning ? "here" : "", element("b", "", lane.name), " ",
      element("span", "aside", place ? placeName(place) : ""), doing);
    return place ? link(row, () => showSource(place)) : row;
  }), alive.length);
}

/** @param {number} step */
function showState(step) {
  stepper.step = step;
  slider.value = String(step);
  byId("position").textContent = step === run.steps ? "the end" : `step ${step} of ${run.steps}`;
  showVariables(step);
  showMonitors(step);
  showProcesses(step);
  markStoryRow(storyRowAt(step));
}

const stepForward = () => goToStep(stepper.step + 1), stepBack = () => goToStep(stepper.step - 1);

function startStepper() {
  byId("variables-panel").hidden = valuesByName.size === 0;
  byId("monitors-panel").hidden = !lanes.some(isHoldable);
  slider.max = String(run.steps);
  slider.addEventListener("input", () => goToStep(Number(slider.value)));
  byId("first").addEventListener("click", () => goToStep(0));
  byId("back").addEventListener("click", stepBack);
  byId("forward").addEventListener("click", stepForward);
  byId("last").addEventListener("click", () => goToStep(run.steps));
}
