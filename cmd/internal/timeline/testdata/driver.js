// Uses the page as a person would, and leaves what it saw in the title for page_test.go.
// Each action is followed by draw(), since the browser gives no frames before it prints the document.
{
  const seen = { title: document.title };
  const text = (id) => byId(id).textContent;
  const press = (key) => (document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })), draw());
  const send = (Kind, type, x, y, more) => {
    const { left, top } = chart.getBoundingClientRect();
    chart.dispatchEvent(new Kind(type, { clientX: left + x, clientY: top + y, bubbles: true, ...more }));
    draw();
  };
  const pixel = (x, y) => `#${[...pen.getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data.slice(0, 3)]
    .map((part) => part.toString(16).padStart(2, "0")).join("")}`;
  const middle = (slice) => [(xOf(slice.from) + xOf(slice.to)) / 2, yOf(slice.lane)];
  try {
    setDark(false);
    press("1");
    press("End");
    Object.assign(seen, { ending: text("ending"), cap: byId("cap").hidden ? "" : text("cap"), legend: text("legend"), output: text("output") });
    seen.faultLine = document.querySelector("#source .here").textContent;
    seen.faultColour = pixel(xOf(run.steps) + 6, yOf(finale.lane));
    Object.assign(seen, { lanes: lanes.length, steps: run.steps, rows: view.rows.length });

    const { slices } = finale.lane, pause = slices.findLast((slice) => slice.caption.look === "paused");
    const onRunning = () => pixel(xOf(slices.at(-1).from) + 2, yOf(finale.lane) - 6);
    seen.runningColours = [onRunning()];
    byId("theme").click();
    draw();
    seen.runningColours.push(onRunning());

    send(PointerEvent, "pointermove", ...middle(pause));
    seen.tip = byId("tip").hidden ? "" : text("tip");
    send(PointerEvent, "pointerdown", ...middle(pause));
    send(PointerEvent, "pointerup", ...middle(pause));
    Object.assign(seen, { clicked: text("what"), clickedLine: document.querySelector("#source .here").textContent, source: text("source") });
    press("p");
    seen.previous = text("what");

    const width = () => xOf(pause.to) - xOf(pause.from), place = () => xOf(pause.from);
    const ratio = (action) => { const before = width(); action(); return width() / before; };
    const shift = (action) => { const before = place(); action(); return place() - before; };
    seen.keyZoom = ratio(() => press("+"));
    seen.wheelZoom = ratio(() => send(WheelEvent, "wheel", ...middle(pause), { deltaY: -100 }));
    press("End");
    seen.keyPan = shift(() => press("ArrowLeft"));
    seen.dragPan = shift(() => ["pointerdown", "pointermove", "pointerup"].forEach((type, i) => send(PointerEvent, type, i ? 470 : 500, 60)));
    press("0");
    seen.whole = xOf(0) >= view.names && xOf(run.steps) < view.width;
    let strokes = 0;
    pen.fillRect = function (...args) { strokes++; CanvasRenderingContext2D.prototype.fillRect.apply(this, args); };
    draw();
    seen.strokes = strokes;

    byId("filter").value = "MAIN";
    byId("filter").dispatchEvent(new Event("input"));
    draw();
    seen.filtered = view.rows.flatMap((row) => row.lane?.name ?? []);
    seen.intruders = document.querySelectorAll("img, u, i, #intruder").length + document.scripts.length - 3;
  } catch (error) {
    seen.error = error.stack;
  }
  document.title = `seen:${encodeURIComponent(JSON.stringify(seen))}`;
}
