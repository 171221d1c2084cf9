// The ducts over time. A lane is one duct from end to end, and it is always full: an edge slants
// while the duct flows, and runs level while it stands.

const LANE_GUTTER = 7;

function showTimeline() {
  let chart;
  const parts = ["view", "node", "product", "selected", "hour", "printing", "width"];
  watch(parts, () => (chart = drawTimeline()));
  followPointer(byId("gantt"), () => chart);
}

function drawTimeline() {
  const { shown, isCut } = shownDucts();
  byId("line-note").textContent = isCut
    ? `Only the first ${MOST_ROWS} ducts are drawn. Choose a node to see others.`
    : "";
  const pitch = clamp(Math.floor(660 / shown.length), 32, 64);
  byId("line").style.setProperty("--pitch", `${pitch}px`);
  const chart = frame(byId("gantt"), AXIS_HEIGHT + pitch * shown.length);
  const { pen, left, width, height } = chart;
  chart.lanes = shown.map((duct, row) => ({
    duct,
    top: AXIS_HEIGHT + row * pitch + 2,
    height: pitch - LANE_GUTTER,
  }));
  drawTimeAxis(chart);
  for (const lane of chart.lanes) nameLane(chart, lane);
  pen.beginPath();
  pen.rect(left, 0, width - left, height);
  pen.clip();
  for (const lane of chart.lanes) drawLane(chart, lane);
  drawInstants(chart);
  markHour(chart);
  return chart;
}

/** The lane's top edge is the duct's `from` node, and its bottom edge the `to` node. */
function nameLane({ pen, left }, { duct, top, height }) {
  const room = (left - 12) / 2;
  write(pen, duct.id, 4, top + height / 2 + 1, { font: "bold 12px", room });
  const style = { color: MUTED, font: "10px", align: "right", room };
  write(pen, duct.from, left - 5, top + 5, style);
  write(pen, duct.to, left - 5, top + height - 4, style);
}

const isInView = (from, to) => to >= state.view.from && from <= state.view.to;

function drawLane(chart, lane) {
  const { duct, top, height } = lane;
  const shapes = duct.legs
    .filter((leg) => isInView(leg.begins, leg.ends))
    .map((leg) => ({ lane, leg, lit: isLit(leg.batch) }));
  for (const shape of shapes) drawLeg(chart, shape);
  veilRests(chart, lane);
  for (const [from, to] of duct.outages.filter((outage) => isInView(...outage))) {
    // What stands in the duct shows through.
    chart.pen.globalAlpha = 0.7;
    markOutage(chart.pen, chart.xWithin(from), chart.xWithin(to), top, height);
    chart.pen.globalAlpha = 1;
  }
  for (const { leg } of shapes.filter(({ leg }) => leg.batch === state.selected))
    strokeLine(chart.pen, outlineOf(chart, lane, leg), INK, 1.8);
  labelLegs(chart, lane, shapes);
  markFlows(chart, lane);
}

function outlineOf({ x }, { top, height }, { edges }) {
  const side = (at) => edges.map((edge) => [x(edge[0]), top + height * edge[at]]);
  const low = side(1);
  return [...low, ...side(2).reverse(), low[0]];
}

function drawLeg(chart, { lane, leg, lit }) {
  const { pen, perHour } = chart;
  pen.globalAlpha = lit ? 1 : 0.2;
  trace(pen, outlineOf(chart, lane, leg));
  pen.fillStyle = parcelLook(leg.batch).fill;
  pen.fill();
  Object.assign(pen, { strokeStyle: INK, lineWidth: perHour > 0.6 ? 0.5 : 0.2, lineJoin: "round" });
  pen.stroke();
  pen.globalAlpha = 1;
}

/** Pales the times in which the duct stands. */
function veilRests({ pen, xWithin }, { duct, top, height }) {
  pen.fillStyle = VEIL;
  let since = firstHour;
  for (const { from, to } of [...duct.flows, { from: lastHour, to: lastHour }]) {
    if (from > since + TIME_TOLERANCE && isInView(since, from))
      pen.fillRect(xWithin(since), top - 0.5, xWithin(from) - xWithin(since), height + 1);
    since = Math.max(since, to);
  }
}

function markFlows({ pen, x, perHour }, { duct, top, height }) {
  let sealed = null;
  for (const { row, from, forward, turns } of duct.flows.filter((it) => isInView(it.from, it.to))) {
    const size = markSize(perHour);
    if (turns) markReversal(pen, x(from) - 7 * size, top + height / 2, size);
    // A seal is marked in the duct that it goes into, and not where it only pushes.
    if (row.seal && row.line_up[0] === duct.id && row.parcel !== sealed) {
      markSeal(pen, x(from), forward ? top + 1 : top + height - 1, size);
      sealed = row.parcel;
    }
  }
}

/** The hour whose pipes stand beside the chart. */
function markHour({ pen, x, height }) {
  const at = x(state.hour);
  const line = [AXIS_HEIGHT - 3, height].map((y) => [at, y]);
  strokeLine(pen, line, ACCENT, 1.6);
  symbol(pen, at, AXIS_HEIGHT - 3, "M-5 -4H5L0 4Z", ACCENT);
}
