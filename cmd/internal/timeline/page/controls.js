// The mouse, the keyboard and the buttons; and the start.

const ZOOM = 1.5;

function pointAt(event) {
  const { left, top } = chart.getBoundingClientRect(), x = event.clientX - left;
  const item = itemAt(x, event.clientY - top);
  return item && { item, x, step: stepAt(x) };
}

function hover(event) {
  view.hovered = event && pointAt(event);
  chart.style.cursor = view.hovered ? "pointer" : "grab";
  showTip(view.hovered, event?.clientX, event?.clientY);
  redraw();
}

let drag;

chart.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  drag = { x: event.clientX, y: event.clientY, left: view.left, top: stage.scrollTop, moved: false };
  if (event.isTrusted) chart.setPointerCapture(event.pointerId);
});
chart.addEventListener("pointermove", (event) => {
  if (!drag) return hover(event);
  const across = event.clientX - drag.x, down = event.clientY - drag.y;
  drag.moved ||= Math.hypot(across, down) > 4;
  if (!drag.moved) return;
  hover();
  stage.scrollTop = drag.top - down;
  moveTo(drag.left - across / view.scale);
});
chart.addEventListener("pointerup", (event) => {
  const found = drag && !drag.moved && pointAt(event);
  if (found) select(found.item, found.step);
  drag = undefined;
});
chart.addEventListener("pointercancel", () => (drag = undefined));
chart.addEventListener("pointerleave", () => hover());
chart.addEventListener("wheel", (event) => {
  const x = event.clientX - chart.getBoundingClientRect().left, unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  hover();
  if (x < view.names) return; // the browser scrolls the lanes
  event.preventDefault();
  if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan((event.deltaX || event.deltaY) * unit);
  else zoomTo(view.scale * Math.exp(-clamp(event.deltaY * unit * (event.ctrlKey ? 0.01 : 0.003), -0.5, 0.5)), x);
}, { passive: false });
stage.addEventListener("scroll", redraw);

for (const type of ["pointerdown", "pointermove"]) {
  overview.addEventListener(type, (event) => {
    if (event.buttons !== 1) return;
    if (event.isTrusted) overview.setPointerCapture(event.pointerId);
    const share = (event.clientX - overview.getBoundingClientRect().left - view.names) / overviewWidth();
    moveTo(share >= 1 ? Infinity : share * runWidth - plotWidth() / 2 / view.scale);
  });
}

// Selects the next or previous item; or, if the selection is out of view, the nearest one that is in view.
function stepThrough(direction) {
  const items = allItems(), first = stepAt(view.names), last = stepAt(view.width);
  let i = items.indexOf(view.selected);
  if (i < 0) i = firstWhere(items, (item) => item.from >= view.selected.from) - (direction > 0 ? 1 : 0);
  if (view.selected.to < first || view.selected.from > last || (view.selected === finale && direction > 0)) {
    i = direction > 0 ? firstWhere(items, (item) => item.from >= first) - 1 : firstWhere(items, (item) => item.from > last);
  }
  do i += direction;
  while (view.filter && items[i]?.lane && !items[i].lane.name.toLowerCase().includes(view.filter));
  if (items[i]) goTo(items[i]);
}

const zoomIn = () => zoomTo(view.scale * ZOOM), zoomOut = () => zoomTo(view.scale / ZOOM);
const showAll = () => zoomTo(0), showLabels = () => zoomTo(1), showEnd = () => goTo(finale);
const scrollLanes = (pixels) => (stage.scrollTop += pixels);

const keys = new Map(Object.entries({
  "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: showAll, 1: showLabels,
  arrowleft: () => pan(-plotWidth() / 6), arrowright: () => pan(plotWidth() / 6),
  arrowup: () => scrollLanes(-TALL_ROW), arrowdown: () => scrollLanes(TALL_ROW),
  pageup: () => scrollLanes(AXIS - view.height), pagedown: () => scrollLanes(view.height - AXIS),
  home: () => moveTo(0), end: showEnd, n: () => stepThrough(1), p: () => stepThrough(-1),
  ".": stepForward, ",": stepBack, j: () => stepThroughStory(1), k: () => stepThroughStory(-1),
}));
document.addEventListener("keydown", (event) => {
  const action = keys.get(event.key.toLowerCase());
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target === byId("filter")) return;
  if (event.target === slider && event.key.length > 1) return; // it takes the arrows itself
  event.preventDefault();
  hover();
  action();
});

function setDark(dark) {
  document.documentElement.classList.toggle("dark", dark);
  loadColours();
  showLegend();
  redraw();
}

const buttons = {
  "zoom-in": zoomIn, "zoom-out": zoomOut, fit: showAll, natural: showLabels, ending: showEnd,
  theme: () => setDark(!document.documentElement.classList.contains("dark")),
};
for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
byId("filter").addEventListener("input", (event) => {
  view.filter = event.target.value.trim().toLowerCase();
  redraw();
});
window.addEventListener("resize", () => {
  measure();
  moveTo(view.left, Math.max(view.scale, leastScale()));
});
const prefersDark = window.matchMedia("(prefers-color-scheme: dark)");
prefersDark.addEventListener("change", () => setDark(prefersDark.matches));

// A fault opens on the whole of its story, and a short run opens whole. A longer
// one opens where its labels can be read: at its end if that is abnormal.
showHeading();
showStory();
startStepper();
setDark(prefersDark.matches);
measure();
moveTo(0, leastScale() >= 0.88 ? leastScale() : 1);
arrange();
select(finale);
markStoryRow(undefined);
byId("story").parentElement.scrollTop = 0;
frameStory();
if (ending.message) reveal(finale);
draw();
