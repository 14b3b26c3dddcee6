// What is shown as text: the heading, the legend, the tip, and the panels below the chart.

const CONTEXT_LINES = 200, OUTPUT_LINES = 150;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function link(row, action) {
  row.classList.add("link");
  row.addEventListener("click", action);
  return row;
}

const placeName = ({ file, line }) => (run.files[file].name === run.program ? `line ${line}` : `${run.files[file].name}:${line}`);
// Of a process that runs or is ready, only the place that it goes on from is known.
const placeLabel = (item, place) => (["running", "ready"].includes(item.caption.look) ? "from " : "") + placeName(place);
const codeAt = ({ file, line }) => (linesOf(file)[line - 1] ?? "").trim().slice(0, 200);

function centre(panel, row) {
  panel.scrollTop = row.offsetTop - (panel.clientHeight - row.offsetHeight) / 2;
}

function showHeading() {
  const message = ending.message.startsWith(ending.title) ? ending.message.slice(ending.title.length).replace(/^:/, "") : ending.message;
  byId("ending").classList.toggle("faulty", ending.faulty);
  byId("ending-title").textContent = ending.title;
  byId("ending-message").textContent = message;
  byId("output-panel").hidden = outputs.length === 0;
  byId("cap").hidden = run.dropped === 0;
  byId("cap").textContent = `A timeline keeps the last ${counted(run.limit, "step")} of a run. ` +
    `This one lacks the first ${counted(run.dropped, "step")}, and starts at time ${times[0]}.`;
}

function showSummary(arrowsHidden) {
  const zoom = `zoom ${Number((view.scale * 100).toPrecision(3))}%${arrowsHidden ? ": zoom in for arrows and marks" : ""}`;
  byId("summary").textContent = `${counted(run.steps, "step")} · ${counted(lanes.length, "lane")} · ${zoom}`;
}

// The legend has only what this run has.
function showLegend() {
  const used = new Set(run.captions.map((caption) => caption.look));
  if (used.has("held")) used.add("holding");
  if (arrows.some((arrow) => arrow.look === "race")) used.add("race");
  else used.delete("race");
  if (remarks.some((remark) => remark.holders?.length)) used.add("waits");
  if (ending.faulty) used.add("fault");
  const slice = (g, look) => drawSlice(g, look, 0, 26, look === "holding" ? -1 : 9);
  const mark = (g, look) => drawMark(g, look, 18, 9);
  const arrow = (g, look) => {
    drawArrow(g, look, markShapes[look] ? 6 : 0, 9, 26, 9);
    if (markShapes[look]) drawMark(g, look, 6, 9);
  };
  const entries = [
    ["running", slice, "running"], ["ready", slice, "ready"], ["paused", slice, "paused"], ["blocked", slice, "blocked"],
    ["passive", slice, "passive"], ["held", slice, "held by"], ["holding", slice, "holds a monitor or lock"],
    ["abandoned", slice, "left locked"], ["fork", arrow, used.has("passive") ? "fork or new" : "fork"], ["signal", arrow, "signal"],
    ["lost", mark, "signal with no waiter"], ["interrupt", arrow, "interrupt"], ["activate", arrow, "activation"],
    ["timeout", mark, "timeout"], ["output", mark, "output"], ["read", mark, "read"], ["write", mark, "write"],
    ["race", arrow, "race"], ["waits", arrow, "waits for"], ["fault", (g) => drawCross(g, colours.fault, 18, 9), "fault"],
  ];
  byId("legend").replaceChildren(...entries.filter(([look]) => used.has(look)).map(([look, paint, words]) => {
    const sample = element("canvas", "");
    Object.assign(sample.style, { width: "26px", height: "18px" });
    paint(prepare(sample, 26, 18), look);
    return element("li", "", sample, words);
  }));
}

function sentenceOf(item, step) {
  const obstacle = obstacleOf(item, step);
  return item.caption.text + (obstacle ? `; here ${obstacle.caption.text}` : "");
}

function showTip(hovered, pageX, pageY) {
  const tip = byId("tip");
  tip.hidden = !hovered;
  if (!hovered) return;
  const { item, step } = hovered, places = placesOf(item).filter((place) => place.line).slice(0, 2);
  tip.replaceChildren(
    element("b", "", sentenceOf(item, step)), element("div", "far", whenOf(item)),
    ...places.map((place) => element("div", "code", element("span", "aside", placeLabel(item, place)), codeAt(place))));
  tip.style.left = `${clamp(pageX + 14, 0, window.innerWidth - tip.offsetWidth - 6)}px`;
  tip.style.top = `${pageY + 24 + tip.offsetHeight > window.innerHeight ? pageY - tip.offsetHeight - 12 : pageY + 20}px`;
}

function select(item, step = item.from) {
  view.selected = item;
  showState(step);
  byId("when").textContent = item === finale ? `The end: ${whenOf(item)}` : whenOf(item);
  byId("what").textContent = sentenceOf(item, step);
  const places = placesOf(item), rows = places.map((place) => {
    if (!place.line) return element("li", "", place.note);
    const row = element("li", "", element("span", "aside", placeLabel(item, place)), place.note || element("span", "code", codeAt(place)));
    return link(row, () => choose(place));
  });
  const choose = (chosen) => {
    rows.forEach((row, i) => row.classList.toggle("here", places[i] === chosen));
    showSource(chosen);
  };
  byId("places").replaceChildren(...rows);
  if (item === finale && ending.help) byId("places").append(element("li", "", `help: ${ending.help}`));
  if (item === finale && places.length === 0) byId("places").append(element("li", "far", "Click on the timeline to see where in the program it happened."));
  choose(places.find((place) => place.line));
  redraw();
}

// With no place, it shows the start of the program.
function showSource(place) {
  const { file, line } = place ?? { file: Math.max(0, run.files.findIndex(({ name }) => name === run.program)), line: 0 };
  if (!run.files[file]) return;
  const lines = linesOf(file), first = Math.max(0, line - CONTEXT_LINES), digits = String(lines.length).length;
  const rows = lines.slice(first, line + CONTEXT_LINES).map((text, i) => element("div", first + i + 1 === line ? "here" : "",
    element("span", "aside", String(first + i + 1).padStart(digits)), text.slice(0, 1000)));
  byId("source-name").textContent = run.files[file].name;
  byId("source").replaceChildren(...rows);
  centre(byId("source"), rows[line - first - 1] ?? rows[0]);
}

let outputShown = "";

// The panel follows the chart: it has the lines in view, and those around them.
function showOutput() {
  const first = firstWhere(outputs, (mark) => xOf(mark.from) >= view.names);
  const end = firstWhere(outputs, (mark) => xOf(mark.from) > view.width);
  const chosen = firstWhere(outputs, (mark) => mark.from >= view.selected.from);
  const isChosen = outputs[chosen] === view.selected, key = `${first} ${end} ${isChosen && chosen}`;
  if (key === outputShown || outputs.length === 0) return;
  outputShown = key;
  const focus = clamp(view.selected === finale && view.left === 0 && !ending.faulty ? first : clamp(chosen, first, end - 1), 0, outputs.length - 1);
  const start = Math.max(0, focus - OUTPUT_LINES), marks = outputs.slice(start, focus + OUTPUT_LINES);
  const column = Math.min(Math.max(...marks.map((mark) => mark.lane.name.length)), 24);
  const rows = marks.map((mark, i) => {
    const look = mark === view.selected ? "here" : start + i < first || start + i >= end ? "far" : "";
    const who = element("span", "aside", mark.lane.name.slice(0, column).padEnd(column));
    return link(element("div", look, who, mark.caption.printed), () => goTo(mark));
  });
  const more = (count, side) => (count > 0 ? [element("div", "far", `… ${counted(count, "line")} ${side}`)] : []);
  byId("output").replaceChildren(...more(start, "before"), ...rows, ...more(outputs.length - start - rows.length, "after"));
  centre(byId("output"), rows[focus - start]);
}

function goTo(item) {
  select(item);
  reveal(item);
}
