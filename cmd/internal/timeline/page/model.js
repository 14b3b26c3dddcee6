// The record, unpacked from the rows of numbers that html.go writes.
// All that comes from the program reaches the page through textContent or fillText, and so stays text.

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("data").textContent);
const { ending, starts, times } = run;
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// The index of the first item that passes a test, which all later items pass too.
function firstWhere(list, test) {
  let low = 0, high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

for (const caption of run.captions) {
  if (caption.look === "output") Object.assign(caption, { printed: caption.label ?? "", label: caption.label && `“${caption.label}”` });
}

// An item is a slice, a mark (whose from and to are equal), or a remark on the ending.
const lanes = run.lanes.map(({ kind, name }) => ({ kind, name, slices: [], marks: [], calls: [], holds: [], remark: null, tall: false }));
const outputs = [];
run.lanes.forEach(({ slices = [], marks = [], calls = [] }, number) => {
  const lane = lanes[number];
  for (let i = 0; i < calls.length; i += 3) lane.calls.push({ from: calls[i], to: calls[i + 1], procedure: run.words[calls[i + 2]] });
  for (let i = 0; i < slices.length; i += 4) {
    const slice = { lane, from: slices[i], to: slices[i + 1], caption: run.captions[slices[i + 2]], other: lanes[slices[i + 3]] };
    lane.slices.push(slice);
    if (slice.caption.look === "held") slice.other?.holds.push({ from: slice.from, to: slice.to });
  }
  for (let i = 0; i < marks.length; i += 2) {
    const mark = { lane, from: marks[i], to: marks[i], caption: run.captions[marks[i + 1]] };
    lane.marks.push(mark);
    if (mark.caption.label) lane.tall = true;
    if (mark.caption.look === "output") outputs.push(mark);
  }
});
outputs.sort((a, b) => a.from - b.from);

// A process's holds become the stretches in which it holds anything.
for (const lane of lanes) {
  const joined = [];
  for (const hold of lane.holds.sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && hold.from <= last.to) last.to = Math.max(last.to, hold.to);
    else joined.push(hold);
  }
  lane.holds = joined;
}

const arrows = run.arrows
  .map(({ look, ends }) => ({ look, source: lanes[ends[0]], from: ends[1], target: lanes[ends[2]], to: ends[3] }))
  .sort((a, b) => a.from - b.from);
const longestArrow = arrows.reduce((most, arrow) => Math.max(most, arrow.to - arrow.from), 0);

const finale = {
  lane: lanes[ending.lane], from: run.steps, to: run.steps,
  caption: {
    look: "fault", label: ending.message, text: ending.message || "The run ended normally.",
    stack: run.stacks.push(ending.places ?? []) - 1,
  },
};
const remarks = (ending.remarks ?? []).filter(({ lane }) => lane >= 0).map(({ lane, caption, holders = [] }) => ({
  lane: lanes[lane], from: run.steps, to: run.steps, caption: run.captions[caption], holders: holders.map((n) => lanes[n]),
}));
if (finale.lane) remarks.push(finale);
for (const remark of remarks) Object.assign(remark.lane, { remark, tall: true });

const placesOf = (item) => run.stacks[item.caption.stack];
const linesOf = (file) => (run.files[file].lines ??= run.files[file].text.replace(/\n$/, "").split("\n"));
const instantAt = (step) => Math.max(0, firstWhere(starts, (start) => start > step) - 1);
const isHoldable = (lane) => lane.kind === "monitor" || lane.kind === "lock";

function sliceAt(lane, step) {
  const slice = lane.slices[firstWhere(lane.slices, (s) => s.to > step)];
  return slice?.from <= step ? slice : undefined;
}

// The hold that keeps a blocked process waiting at a step.
const obstacleOf = (item, step) => (item.caption.look === "blocked" && item.other ? sliceAt(item.other, step) : undefined);

function whenOf({ from, to }) {
  const first = instantAt(from), last = instantAt(to);
  const start = `time ${times[first]}, step ${from - starts[first]}`;
  if (from === to) return start;
  return `${start} to ${first === last ? "" : `time ${times[last]}, step `}${to - starts[last]}`;
}

let itemsInOrder;

// Every item that says something, in order.
function allItems() {
  itemsInOrder ??= lanes
    .flatMap((lane) => lane.marks.concat(lane.slices.filter((s) => s.caption.look !== "ready")))
    .concat(remarks.filter((remark) => remark !== finale), finale)
    .sort((a, b) => a.from - b.from || (a.to > a.from) - (b.to > b.from));
  return itemsInOrder;
}
