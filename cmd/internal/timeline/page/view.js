// Where things are: the width of each step, the part of the run that is in view, and the rows.

const stage = byId("stage"), chart = byId("chart"), pen = chart.getContext("2d");
const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;
const AXIS = 40, MARGIN = 12, LOW_ROW = 28, TALL_ROW = 42, HEADING_ROW = 19, BAR = 16;
const STEP = 13, CLOCK_STEP = 24, WIDEST_LABEL = 190, GREATEST_SCALE = 8;
const MANY_LANES = 24; // with more, a lane is shown only while it has something in view

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const charWidths = new Map(), ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });

// Summed by character: to measure every label whole would take seconds in a long run.
function widthOf(text) {
  let width = 0;
  for (const char of text) {
    if (!charWidths.has(char)) charWidths.set(char, ruler.measureText(char).width);
    width += charWidths.get(char);
  }
  return width;
}

// Steps are as narrow as they can be while, at a scale of 1, every label has room.
const offsets = (() => {
  // What must fit before each step, as linked lists in flat arrays.
  const heads = new Int32Array(run.steps + 1).fill(-1), needs = [];
  const need = (from, to, width) => (heads[to] = needs.push(Math.max(from, 0), width, heads[to]) - 3);
  const room = (caption) => (caption.room ??= Math.min(widthOf(caption.label), WIDEST_LABEL) + 15);
  for (const { slices, marks, calls, remark } of lanes) {
    for (const { from, to, procedure } of calls) need(from, to, Math.min(widthOf(procedure), WIDEST_LABEL) + 15);
    for (const { from, to, caption } of slices) {
      if (caption.label) need(from, to, room(caption));
    }
    let before;
    for (const mark of marks) {
      if (!mark.caption.label) continue;
      if (before) need(before.from, mark.from, room(before.caption));
      before = mark;
    }
    if (before && remark) need(before.from, run.steps, room(before.caption));
  }
  starts.forEach((start, i) => {
    if (start > 0) need(start - 1, start, CLOCK_STEP);
    need(start, starts[i + 1] ?? run.steps, widthOf(`time ${times[i]}`) + 12);
  });
  const sums = new Float64Array(run.steps + 1);
  for (let step = 1; step <= run.steps; step++) {
    sums[step] = sums[step - 1] + STEP;
    for (let i = heads[step]; i >= 0; i = needs[i + 2]) {
      if (needs[i] < step) sums[step] = Math.max(sums[step], sums[needs[i]] + needs[i + 1]);
    }
  }
  return sums;
})();
const runWidth = offsets[run.steps];

// In pixels: names is the column of names, and tail the room after the end. left is an offset.
const view = { left: 0, scale: 1, width: 0, height: 0, names: 0, tail: 0, filter: "", rows: [], selected: finale, hovered: null };

const xOf = (step) => view.names + MARGIN + (offsets[Math.max(step, 0)] - view.left) * view.scale;
const offsetAt = (x) => view.left + (x - view.names - MARGIN) / view.scale;
const plotWidth = () => Math.max(view.width - view.names - MARGIN, 80);
const leastScale = () => Math.min(Math.max(plotWidth() - view.tail, 40) / runWidth, GREATEST_SCALE);

// The step that x is in, which runs from its own place to the next one's.
function stepAt(x) {
  const offset = offsetAt(x);
  return Math.max(0, firstWhere(offsets, (o) => o > offset) - 1);
}

function moveTo(left, scale = view.scale) {
  view.scale = scale;
  view.left = clamp(left, 0, runWidth - (plotWidth() - view.tail) / scale);
  redraw();
}

const pan = (pixels) => moveTo(view.left + pixels / view.scale);

function zoomTo(scale, x = zoomCentre()) {
  const fixed = Math.min(offsetAt(x), runWidth), at = Math.min(x, xOf(run.steps));
  scale = clamp(scale, leastScale(), GREATEST_SCALE);
  moveTo(fixed - (at - view.names - MARGIN) / scale, scale);
}

function zoomCentre() {
  const x = xOf(view.selected.from);
  return x >= view.names && x <= view.width ? x : view.names + plotWidth() / 2;
}

function measure() {
  const widest = (texts) => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  view.width = stage.clientWidth;
  view.names = Math.round(clamp(widest(lanes.map((lane) => lane.name)) * 1.1 + 28, 108, Math.min(240, view.width / 4)));
  const words = Math.max(widest(remarks.map((remark) => remark.caption.label)) * 0.65 + remarkIndent(), widthOf(ending.title) + 44);
  view.tail = Math.min(words + 24, 300, view.width / 3);
}

// Arrows from waiters to holders run between the end and the remarks.
const remarkIndent = () => (remarks.some((remark) => remark.holders?.length) ? 48 : 16);

function isInView(lane, first, last) {
  const reaches = (items) => items[firstWhere(items, (item) => item.to >= first)]?.from <= last;
  return reaches(lane.slices) || reaches(lane.marks) || (lane.remark && last >= run.steps);
}

// Each group is a heading and its lanes. A long one goes last, so that it hides no other.
const groups = [
  ["Interrupts", ["device", "interrupt"]], ["Processes", ["process"]], ["Monitors", ["monitor"]], ["Locks", ["lock"]],
].map(([heading, kinds]) => ({ heading, members: lanes.filter((lane) => kinds.includes(lane.kind)) }))
  .sort((a, b) => Math.max(a.members.length, MANY_LANES) - Math.max(b.members.length, MANY_LANES));

// Gives each shown lane the y of its bar's middle, from the top of the first row, and sizes the stage.
function arrange() {
  const first = stepAt(view.names), last = stepAt(view.width) + 1;
  let top = 0;
  view.rows = [];
  for (const { heading, members } of groups) {
    const shown = members.filter((lane) => {
      lane.y = undefined;
      if (view.filter && !lane.name.toLowerCase().includes(view.filter)) return false;
      return members.length <= MANY_LANES || isInView(lane, first, last);
    });
    if (members.length === 0) continue;
    const part = shown.length < members.length ? `${shown.length.toLocaleString("en")} of ${members.length.toLocaleString("en")}` : "";
    view.rows.push({ heading, part, top, bottom: (top += HEADING_ROW) });
    for (const lane of shown) {
      view.rows.push({ lane, top, bottom: (top += lane.tall ? TALL_ROW : LOW_ROW) });
      lane.y = top - LOW_ROW / 2 - 1;
    }
  }
  const varies = groups.some(({ members }) => members.length > MANY_LANES);
  stage.style.height = varies ? "100vh" : `${AXIS + top + 4}px`;
  view.height = stage.clientHeight;
  byId("extent").style.height = `${Math.max(0, AXIS + top - view.height)}px`;
}

const yOf = (lane) => AXIS + lane.y - stage.scrollTop;

function itemAt(x, y) {
  const lane = y < AXIS ? undefined : view.rows[firstWhere(view.rows, (row) => row.bottom > y - AXIS + stage.scrollTop)]?.lane;
  if (x < view.names) return undefined;
  if (x >= xOf(run.steps) - (lane?.remark ? 6 : 0)) return lane?.remark ?? finale;
  if (!lane) return undefined;
  const next = firstWhere(lane.marks, (mark) => xOf(mark.from) > x), distance = (mark) => Math.abs(xOf(mark.from) - x);
  const [before, after] = [lane.marks[next - 1], lane.marks[next]];
  const nearest = before && !(after && distance(after) < distance(before)) ? before : after;
  if (nearest && distance(nearest) <= 6) return nearest;
  if (y < yOf(lane) - BAR / 2 && before?.caption.label && distance(before) < widthOf(before.caption.label)) return before;
  return sliceAt(lane, stepAt(x));
}

// Brings an item into view, moving no more than is needed.
function reveal(item) {
  const x = xOf(item.from);
  if (item.from === run.steps) moveTo(Infinity);
  else if (x < view.names || x > view.width - 100) pan(x - view.names - plotWidth() / 2);
  arrange();
  const lane = item.lane ?? remarks[0]?.lane;
  if (lane?.y === undefined) return;
  stage.scrollTop = clamp(stage.scrollTop, AXIS + lane.y + LOW_ROW - view.height, lane.y - TALL_ROW);
}
