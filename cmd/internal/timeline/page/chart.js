// The chart and the overview. The work of a frame follows the pixels in view, not the length of the run.

const MOST_ARROWS = 300, FEW_ARROWS = 40;
const DETAILED = 0.12; // the least scale at which marks and arrows tell more than they hide
let frameWanted = false;

function redraw() {
  if (frameWanted) return;
  frameWanted = true;
  requestAnimationFrame(() => frameWanted && draw());
}

function draw() {
  frameWanted = false;
  arrange();
  if (stage.clientWidth !== view.width) { // a scroll bar has come or gone
    measure();
    moveTo(view.left, Math.max(view.scale, leastScale()));
  }
  prepare(chart, view.width, view.height);
  const top = stage.scrollTop, rows = view.rows.slice(
    firstWhere(view.rows, (row) => row.bottom > top), firstWhere(view.rows, (row) => row.top > top + view.height));
  const shown = rows.flatMap((row) => row.lane ?? []);
  drawBands();
  drawCycle();
  for (const row of rows) if (row.heading) box(pen, colours.rule, 0, AXIS + row.top - top, view.width, 1);
  shown.forEach(drawSlices);
  shown.forEach(drawCalls);
  const hidden = drawArrows();
  drawEnding(shown);
  shown.forEach(drawMarks);
  drawCycleLabel();
  drawCursor();
  drawOutlines();
  drawNames(rows);
  drawAxis();
  drawOverflow();
  drawOverview();
  showSummary(hidden);
  showOutput();
}

// Visits the items of a list that are in view, but no more than one in each so many pixels.
function eachInView(items, spacing, visit) {
  for (let i = firstWhere(items, (item) => xOf(item.to) >= view.names - WIDEST_LABEL); i < items.length; ) {
    const x = xOf(items[i].from);
    if (x > view.width) return;
    visit(items[i], x, i);
    if (++i < items.length && xOf(items[i].to) < x + spacing) i = firstWhere(items, (item) => xOf(item.to) >= x + spacing);
  }
}

// Visits the instants in view, with the x of each end, or none if they are too many to tell apart.
function eachInstant(visit) {
  const first = instantAt(stepAt(view.names)), last = instantAt(stepAt(view.width));
  if (last - first > plotWidth() / 5) return;
  for (let i = first; i <= last; i++) visit(i, xOf(starts[i]), xOf(starts[i + 1] ?? run.steps));
}

function drawBands() {
  box(pen, colours.paper, 0, 0, view.width, view.height);
  eachInstant((i, x0, x1) => {
    if (i + 1 === starts.length) return;
    const x = xOf(starts[i + 1] - 1);
    box(pen, colours.band, x, 0, x1 - x, view.height);
    if (x1 - x0 > 12) box(pen, colours.rule, Math.round(x1), 0, 1, view.height);
  });
}

function drawSlices(lane) {
  const y = yOf(lane);
  const extent = (item, x) => {
    const left = Math.round(Math.max(x, view.names - 2));
    return [left, Math.max(Math.round(Math.min(xOf(item.to), view.width + 2)) - left, 1)];
  };
  if (isHoldable(lane) || lane.kind === "device") box(pen, colours.rule, xOf(0), y, runWidth * view.scale, 1);
  const born = xOf(lane.slices[0]?.from ?? 0);
  if (!isHoldable(lane) && lane.slices.length > 0 && xOf(lane.slices.at(-1).to) - born < 3) return drawSlice(pen, "running", born, 3, y);
  eachInView(lane.slices, 1, (slice, x) => {
    const { look, label } = slice.caption, [left, width] = extent(slice, x);
    drawSlice(pen, look, left, width, y);
    if (!label || width < 28) return;
    const indent = lane.marks[firstWhere(lane.marks, (mark) => mark.from >= slice.from)]?.from === slice.from ? 9 : 5;
    const text = fitted(label, xOf(slice.to) - left - indent - 2);
    if (text && look === "blocked") box(pen, colours.blocked, left + indent - 2, y - BAR / 2 + 1, widthOf(text) + 3, BAR - 2);
    write(pen, colours.ink, text, left + indent, y + 0.5);
  });
  eachInView(lane.holds, 1, (hold, x) => drawSlice(pen, "holding", ...extent(hold, x), y));
}

function drawMarks(lane) {
  const y = yOf(lane), detailed = view.scale >= DETAILED;
  if (!detailed && lane.kind !== "device") return;
  eachInView(lane.marks, detailed ? 4 : 2, ({ caption }, x, i) => {
    if (!detailed) return box(pen, colours.ink, x, y - 5, 1, 10);
    const ink = caption.racing ? colours.fault : inkOf(caption.look);
    if (caption.look === "read" || caption.look === "write") drawSmallMark(caption.look, x, y - BAR / 2, ink);
    else drawMark(pen, caption.look, x, y, ink);
    if (!caption.label) return;
    let end = lane.remark ? xOf(run.steps) : Infinity;
    for (let next = i + 1; next < lane.marks.length && xOf(lane.marks[next].from) < view.width; next++) {
      if (!lane.marks[next].caption.label) continue;
      end = xOf(lane.marks[next].from);
      break;
    }
    const text = end - x < 30 ? "" : fitted(caption.label, end - x - 2);
    write(pen, caption.look === "lost" ? colours.faint : ink, text, x - 4, y - BAR / 2 - 8, colours.paper);
  });
}

// On the edge of a bar, it leaves the name of the procedure clear.
function drawSmallMark(look, x, y, ink) {
  pen.save();
  pen.translate(x, y);
  pen.scale(0.65, 0.65);
  drawMark(pen, look, 0, 0, ink);
  pen.restore();
}

// Returns whether there were too many to draw.
function drawArrows() {
  const first = stepAt(view.names), last = stepAt(view.width);
  const near = arrows.slice(firstWhere(arrows, (a) => a.from >= first - longestArrow), firstWhere(arrows, (a) => a.from > last))
    .filter((a) => a.to >= first && a.source.y !== undefined && a.target.y !== undefined);
  const tooMany = near.length > MOST_ARROWS || (view.scale < DETAILED && near.length > FEW_ARROWS);
  for (const { look, source, from, target, to } of near) {
    if ((tooMany && look !== "race") || source === target) continue;
    const side = Math.sign(target.y - source.y);
    drawArrow(pen, look, xOf(from), yOf(source), xOf(to), yOf(target) - side * (BAR / 2 - (look === "race" ? 2 : 0)));
  }
  return tooMany;
}

const endingInk = () => (ending.faulty ? colours.fault : colours.faint);

function drawEnding(shown) {
  const x = Math.round(xOf(run.steps));
  if (x > view.width + 10) return;
  box(pen, ending.faulty ? colours.alarm : colours.band, x, 0, view.width - x, view.height);
  box(pen, endingInk(), x, 0, 2, view.height);
  for (const lane of shown) {
    if (!lane.remark) continue;
    const y = yOf(lane), left = x + remarkIndent(), lines = wrapped(lane.remark.caption.label, view.width - left - 6);
    drawCross(pen, endingInk(), x + 1, y);
    lines.forEach((text, i) => write(pen, colours.ink, text, left, y + 13 * (i - (lines.length - 1) / 2)));
    for (const holder of lane.remark.holders ?? []) {
      if (holder?.y === undefined) continue;
      const side = Math.sign(holder.y - lane.y), bulge = side > 0 ? 34 : 74;
      drawArrow(pen, "waits", x + 9, y + 3 * side, x + 10, yOf(holder) - 4 * side, x + bulge, (y + yOf(holder)) / 2);
    }
  }
}

// Breaks a text into at most three lines.
function wrapped(text, room) {
  const lines = [];
  for (const word of text.split(/ (?!\()/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === 3 || (lines.length > 0 && widthOf(longer) <= room)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((part) => fitted(part, room));
}

function drawOutlines() {
  const outline = (item, width) => {
    if (item?.lane?.y === undefined) return;
    const reach = item.from === item.to ? 9 : 1;
    const left = Math.max(xOf(item.from) - reach, -9), right = Math.min(xOf(item.to) + reach, view.width + 9);
    pen.strokeStyle = colours.ink;
    pen.lineWidth = width;
    pen.strokeRect(left, yOf(item.lane) - BAR / 2 - 1.5, right - left, BAR + 3);
  };
  if (view.selected !== finale) outline(view.selected, 2);
  if (!view.hovered || view.hovered.item === finale) return;
  const { item, step } = view.hovered;
  box(pen, colours.faint, Math.round(item.from === item.to ? xOf(item.from) : view.hovered.x), 0, 0.5, view.height);
  outline(item, 1);
  outline(obstacleOf(item, step), 2);
}

function drawNames(rows) {
  box(pen, colours.panel, 0, 0, view.names, view.height);
  box(pen, colours.rule, view.names, 0, 1, view.height);
  for (const { lane, heading, part, top } of rows) {
    if (lane) {
      const name = fitted(lane.name, (view.names - 20) / 1.1);
      pen.font = FONT.replace("11px", "12px");
      write(pen, lane.remark && ending.faulty ? colours.fault : colours.ink, name, 12, yOf(lane));
    } else {
      const y = AXIS + top - stage.scrollTop;
      box(pen, colours.rule, 0, y, view.names, 1);
      pen.font = `bold ${FONT.replace("11px", "10px")}`;
      write(pen, colours.faint, heading.toUpperCase(), 12, y + 12);
      pen.font = FONT;
      if (part) write(pen, colours.faint, `${part} shown`, view.names + 8, y + 12, colours.paper);
    }
    pen.font = FONT;
  }
}

// Some systems hide scroll bars, so the chart says when there are lanes below it.
function drawOverflow() {
  const below = view.rows.slice(firstWhere(view.rows, (row) => row.bottom - LOW_ROW / 2 > stage.scrollTop + view.height - AXIS));
  const count = below.filter((row) => row.lane).length;
  if (count === 0) return;
  box(pen, colours.chosen, 0, view.height - 16, view.names, 16);
  write(pen, colours.ink, `↓ ${count.toLocaleString("en")} more`, 12, view.height - 7);
}

// The upper row has the simulated time, and the lower the steps within each instant.
function drawAxis() {
  const half = AXIS / 2, end = Math.round(xOf(run.steps));
  box(pen, colours.panel, 0, 0, view.width, AXIS);
  for (let x = view.names + 1, before = -1; x < Math.min(end, view.width); ) {
    const i = Math.max(instantAt(stepAt(x)), before + 1);
    if (i === starts.length) break;
    const start = xOf(starts[i]), label = `time ${times[i]}`, left = Math.max(start, x);
    const next = i + 1 < starts.length ? xOf(starts[i + 1]) : Infinity, room = widthOf(label) + 9;
    before = i;
    if (start < x - 1 && next < x + room && x === view.names + 1 && next - start >= room) continue; // nearly out of view
    if (start < x - 1 && x > view.names + 1) continue;
    if (left + room > end + 9 && i > 0) break;
    if (start >= x - 1) box(pen, colours.faint, Math.round(left), 3, 1, half - 3);
    write(pen, colours.ink, label, left + 5, half / 2 + 1);
    x = left + room + (next < left + room ? 40 : 0);
  }
  eachInstant((i, x0, x1) => {
    const last = i + 1 < starts.length ? starts[i + 1] - 1 : run.steps, pitch = STEP * view.scale * 1.3;
    const room = widthOf(String(last - starts[i])) + 7;
    let every = 1;
    for (let n = 0; every * pitch < room; n++) every *= [2, 2.5, 2][n % 3];
    const first = starts[i] + Math.ceil(Math.max(stepAt(view.names) - starts[i], 0) / every) * every;
    for (let step = first, free = view.names; step <= last && xOf(step) < view.width; step += every) {
      const x = Math.round(xOf(step)), label = String(step - starts[i]);
      if (x < free || x + widthOf(label) + 3 > x1) continue;
      box(pen, colours.ready, x, AXIS - 5, 1, 5);
      write(pen, colours.faint, label, x + 2, half + 9);
      free = x + widthOf(label) + 5;
    }
  });
  if (end < view.width) {
    box(pen, endingInk(), end, 0, view.width - end, AXIS);
    pen.font = `bold ${FONT.replace("11px", "12px")}`;
    write(pen, colours.paper, ending.title, end + 12, half);
    pen.font = FONT;
  }
  box(pen, colours.panel, 0, 0, view.names, AXIS);
  box(pen, colours.rule, view.names, 0, 1, AXIS);
  box(pen, colours.rule, 0, AXIS - 1, view.width, 1);
  write(pen, colours.ink, "simulated time", 12, half / 2 + 1);
  write(pen, colours.faint, "step within it", 12, half + 9);
}

// For each of some equal parts of the run, how many processes are running or ready, and how many are blocked.
const census = (() => {
  const parts = 600, able = new Float64Array(parts + 2), stuck = new Float64Array(parts + 2);
  const add = (counts, step, sign) => {
    const at = (offsets[step] / runWidth) * parts, part = Math.floor(at);
    counts[part] += sign * (part + 1 - at);
    counts[part + 1] += sign * (at - part);
  };
  for (const { from, to, caption } of lanes.flatMap((lane) => lane.slices)) {
    const counts = { running: able, ready: able, blocked: stuck }[caption.look];
    if (!counts) continue;
    add(counts, from, 1);
    add(counts, to, -1);
  }
  let most = 1;
  for (let i = 1; i < parts; i++) most = Math.max(most, (able[i] += able[i - 1]) + (stuck[i] += stuck[i - 1]));
  return { parts, able, stuck, most };
})();

const overview = byId("overview");
const overviewWidth = () => overview.clientWidth - view.names - 8;

function drawOverview() {
  const height = overview.clientHeight, width = overviewWidth(), g = prepare(overview, overview.clientWidth, height);
  box(g, colours.panel, 0, 0, view.names, height);
  write(g, colours.faint, run.dropped ? "all that is kept" : "whole run", 12, height / 2);
  g.translate(view.names, 0);
  const { parts, able, stuck, most } = census, unit = (height - 4) / most;
  g.globalAlpha = 0.6;
  for (let i = 0; i < parts; i++) {
    const x = Math.round((i * width) / parts), wide = Math.round(((i + 1) * width) / parts) - x;
    box(g, colours.hatch, x, height, wide, -stuck[i] * unit);
    box(g, colours.running, x, height - stuck[i] * unit, wide, -able[i] * unit);
  }
  g.globalAlpha = 1;
  box(g, endingInk(), width, 0, 4, height);
  const left = (view.left / runWidth) * width, right = Math.min(offsetAt(view.width) / runWidth, 1) * width;
  g.strokeStyle = colours.ink;
  g.lineWidth = 2;
  g.strokeRect(Math.min(left + 1, width - 4), 1, Math.max(right - left - 1, 4), height - 2);
}
