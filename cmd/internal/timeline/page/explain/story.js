// The story of a fault, with each step linked to its place in the chart and in the program.

/** @type {{ step: StoryStep, actor: string, row: HTMLElement }[]} */
const storyRows = [];
let rowAfterGaps = 0;

/** @param {StoryTurn} turn */
function turnElement({ actor, steps, repeats, omitted }) {
  if (omitted) {
    rowAfterGaps = storyRows.length;
    return element("li", "gap far", `… ${counted(omitted, "more step")} …`);
  }
  const rows = steps.map((step, i) => {
    const row = element("div", step.key ? "key" : "", ...(i === 0 && actor ? [element("b", "", actor), " "] : []),
      step.text);
    if (step.from < 0) return row;
    const told = { step, actor, row };
    storyRows.push(told);
    return link(row, () => goToStoryStep(told));
  });
  return element("li", repeats ? "repeats" : "", ...rows);
}

function showStory() {
  byId("story-panel").hidden = run.story.length === 0;
  const firstRepeat = run.story.find((turn) => turn.repeats);
  byId("story").replaceChildren(...run.story.flatMap((turn) => [
    ...(turn === firstRepeat ? [element("li", "gap repeats", "↻ and then this repeats for ever")] : []),
    turnElement(turn),
  ]));
  byId("hints").replaceChildren(...run.hints.map((hint) => element("p", "", element("b", "", "Hint: "), hint)));
}

/** @param {(typeof storyRows)[number]} told */
function goToStoryStep(told) {
  goToStep(Math.min(told.step.to, run.steps), told.actor);
  markStoryRow(told);
  if (told.step.place.line) showSource(told.step.place);
}

/** @type {(typeof storyRows)[number] | undefined} */
let markedRow;

/** @param {typeof markedRow} told */
function markStoryRow(told) {
  markedRow?.row.classList.remove("here");
  markedRow = told;
  markedRow?.row.classList.add("here");
  markedRow?.row.scrollIntoView({ block: "nearest" });
}

/** @param {number} step */
const storyRowAt = (step) => storyRows.findLast((told) => told.step.from <= step && step <= told.step.to);

/** @param {1 | -1} direction */
function stepThroughStory(direction) {
  const next = firstWhere(storyRows, (told) => told.step.to > stepper.step);
  const i = markedRow ? storyRows.indexOf(markedRow) + direction : next - (direction > 0 ? 0 : 1);
  const atEnd = stepper.step === run.steps && !markedRow && direction > 0;
  const told = storyRows[atEnd ? 0 : i];
  if (told) goToStoryStep(told);
}

/** Zooms to the whole story or, if it has gaps, to what follows the last. */
function frameStory() {
  const first = storyRows[rowAfterGaps];
  if (!first) return;
  const left = offsets[Math.max(first.step.from - 1, 0)];
  moveTo(left, clamp((plotWidth() - view.tail) / (offsets[run.steps] - left), leastScale(), 3));
}
