// How each look is drawn, on the chart and in the legend. They differ in shape as well as in colour.

const colours = {};
let hatching;

function loadColours() {
  const style = getComputedStyle(document.documentElement);
  const names = "paper panel band rule ink faint running ready paused blocked hatch held holding signal fault alarm chosen cycle";
  for (const name of names.split(" ")) colours[name] = style.getPropertyValue(`--${name}`).trim();
  const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 }), g = tile.getContext("2d");
  box(g, colours.blocked, 0, 0, 8, 8);
  g.globalAlpha = 0.55;
  for (const shift of [-8, 0, 8]) line(g, colours.hatch, 1.3, shift - 1, 9, shift + 9, -1);
  hatching = pen.createPattern(tile, "repeat");
}

// Sizes a canvas for the screen's pixels, and returns its cleared context.
function prepare(canvas, width, height) {
  const ratio = window.devicePixelRatio, g = canvas.getContext("2d");
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  g.scale(ratio, ratio);
  g.font = FONT;
  g.textBaseline = "middle";
  g.lineJoin = "round";
  return g;
}

function box(g, colour, x, y, width, height) {
  g.fillStyle = colour;
  g.fillRect(x, y, width, height);
}

function line(g, colour, width, x0, y0, x1, y1) {
  g.strokeStyle = colour;
  g.lineWidth = width;
  g.beginPath();
  g.moveTo(x0, y0);
  g.lineTo(x1, y1);
  g.stroke();
}

function write(g, colour, text, x, y, halo) {
  if (halo) {
    g.strokeStyle = halo;
    g.lineWidth = 4;
    g.strokeText(text, x, y);
  }
  g.fillStyle = colour;
  g.fillText(text, x, y);
}

// Shortens a text to fit. It keeps the end, where the names of processes differ, and values are.
function fitted(text, room) {
  const whole = widthOf(text);
  if (whole <= room) return text;
  const chars = [...text];
  for (let keep = Math.floor((chars.length * room) / whole); keep >= 3; keep--) {
    const end = Math.min(Math.ceil(keep / 2), 7), short = `${chars.slice(0, keep - end).join("")}…${chars.slice(-end).join("")}`;
    if (widthOf(short) <= room) return short;
  }
  return "";
}

const sliceFills = { running: "running", paused: "paused", blocked: "blocked", held: "held", abandoned: "alarm" };
const sliceEdges = { paused: "ready", blocked: "hatch", held: "holding", abandoned: "fault" };

function drawSlice(g, look, x, width, y) {
  const top = y - BAR / 2;
  if (look === "ready") return box(g, colours.ready, x, y - 2, width, 4);
  if (look === "holding") return box(g, colours.holding, x, y + BAR / 2 + 1, width, 3);
  if (look === "passive") {
    g.setLineDash([2, 3]);
    line(g, colours.ready, 2, x, y, x + width, y);
    return g.setLineDash([]);
  }
  if (width < 3) return box(g, colours[look === "paused" ? "paused" : sliceEdges[look] ?? "running"], x, top, width, BAR);
  box(g, look === "blocked" ? hatching : colours[sliceFills[look]], x, top, width, BAR);
  if (!sliceEdges[look]) return;
  g.strokeStyle = colours[sliceEdges[look]];
  g.lineWidth = 1;
  g.strokeRect(x + 0.5, top + 0.5, width - 1, BAR - 1);
}

// Each is a polygon, as x and y in turn, or none for a circle; and whether it is filled.
const markShapes = {
  fork: [null, true], activate: [null, true], signal: [[0, -6, 6, 0, 0, 6, -6, 0], true], lost: [[0, -5, 5, 0, 0, 5, -5, 0], false],
  interrupt: [[2, -8, -5, 1, -1, 1, -2, 8, 5, -1, 1, -1], true], timeout: [[-4, -5, 4, -5, -4, 5, 4, 5], true],
  output: [[-4, -4, 4, -4, 4, 4, -4, 4], false], read: [[0, -5, 5, 4, -5, 4], false], write: [[0, 6, 6, -5, -6, -5], true],
};
const inkOf = (look) => colours[{ signal: "signal", lost: "signal", race: "fault", waits: "fault" }[look] ?? "ink"];

function drawMark(g, look, x, y, ink = inkOf(look)) {
  const [corners, filled] = markShapes[look];
  g.beginPath();
  if (!corners) g.arc(x, y, 3.5, 0, 2 * Math.PI);
  for (let i = 0; i < corners?.length; i += 2) g.lineTo(x + corners[i], y + corners[i + 1]);
  g.closePath();
  g.fillStyle = filled ? ink : colours.paper;
  g.strokeStyle = filled ? colours.paper : ink;
  g.lineWidth = filled ? 2.5 : 1.5;
  if (filled) g.stroke();
  g.fill();
  if (!filled) g.stroke();
}

function drawCross(g, colour, x, y) {
  g.beginPath();
  g.arc(x, y, 8, 0, 2 * Math.PI);
  g.fillStyle = colour;
  g.fill();
  line(g, colours.paper, 2, x - 3.5, y - 3.5, x + 3.5, y + 3.5);
  line(g, colours.paper, 2, x - 3.5, y + 3.5, x + 3.5, y - 3.5);
}

const dashes = { interrupt: [5, 3], activate: [1.5, 2.5], race: [6, 3] };

// An arrow that bends towards a third point, if it is given.
function drawArrow(g, look, x0, y0, x1, y1, viaX = x0, viaY = y0) {
  const angle = Math.atan2(y1 - viaY, x1 - viaX);
  g.strokeStyle = g.fillStyle = inkOf(look);
  g.lineWidth = look === "fork" ? 1 : look === "race" || look === "waits" ? 2 : 1.5;
  g.setLineDash(dashes[look] ?? []);
  g.beginPath();
  g.moveTo(x0, y0);
  g.quadraticCurveTo(viaX, viaY, x1 - 4 * Math.cos(angle), y1 - 4 * Math.sin(angle));
  g.stroke();
  g.setLineDash([]);
  g.beginPath();
  g.moveTo(x1, y1);
  for (const turn of [-0.45, 0.45]) g.lineTo(x1 - 8 * Math.cos(angle + turn), y1 - 8 * Math.sin(angle + turn));
  g.fill();
}
