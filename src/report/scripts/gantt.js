// The Gantt chart: a row for each duct.

const MOST_ROWS = 200;

function showGantt() {
  let chart;
  watch(["view", "filter", "selected", "hour", "printing", "width"], () => (chart = drawGantt()));
  followPointer(byId("gantt"), () => chart);
}

/** The ducts that pass the filter, and always those of the selected batch. */
function ganttDucts() {
  const wanted = ducts.filter((duct) => touches(duct, state.filter.node));
  const shown = new Set([
    ...wanted.slice(0, MOST_ROWS),
    ...(state.selected?.legs.map((leg) => leg.duct) ?? []),
  ]);
  return { shown: ducts.filter((duct) => shown.has(duct)), cut: wanted.length > MOST_ROWS };
}

function drawGantt() {
  const { shown, cut } = ganttDucts();
  const { from, to } = state.view;
  fill(
    "gantt-note",
    (from > firstHour || to < lastHour) &&
      `Showing ${spoken(Math.round(from))} to ${spoken(Math.round(to))}, of a plan that ends at ${spoken(lastHour)}. `,
    cut && `Only the first ${MOST_ROWS} ducts are drawn. Choose a node to see others.`,
  );
  const pitch = clamp(
    Math.floor((state.printing ? 530 : 720) / shown.length),
    state.printing && !hasLongNames ? 17 : 26,
    52,
  );
  const gutter = pitch < 26 ? 5 : 8;
  const chart = frame(byId("gantt"), AXIS_HEIGHT + pitch * shown.length + 2);
  const lanes = shown.map((duct, row) => ({
    duct,
    top: AXIS_HEIGHT + row * pitch + 2,
    height: pitch - gutter,
  }));
  for (const lane of lanes) drawRow(chart, lane, pitch);
  drawLanes(chart, lanes, () => true);
  for (const shape of chart.shapes) markLeg(chart, shape);
  chart.pen.globalAlpha = 1;
  if (state.selected) linkRoute(chart, lanes);
  finishLanes(chart);
  return chart;
}

function drawRow({ pen, left, width }, { duct, top, height }, pitch) {
  if (state.selected?.legs.some((leg) => leg.duct === duct)) {
    pen.fillStyle = "#e6effa";
    pen.fillRect(0, top - 2, width, pitch);
  }
  strokeLine(
    pen,
    [
      [0, top + pitch - 1.5],
      [width, top + pitch - 1.5],
    ],
    "#e9ecf0",
  );
  const ends = `${duct.from} ${duct.reversible ? "↔" : "→"} ${duct.to}`;
  const [middle, indent, rise] = [
    top + height / 2 + 1,
    hasLongNames ? 4 : 42,
    hasLongNames ? 6 : 0,
  ];
  write(pen, duct.id, 4, middle - rise, {
    font: "bold 12px",
    room: hasLongNames ? left - 8 : indent - 4,
  });
  write(pen, ends, indent, middle + rise + 1, {
    color: MUTED,
    font: "10px",
    room: left - indent - 2,
  });
}

function markLeg({ pen, x, xWithin, perHour }, { lane, leg, lit }) {
  const { batch } = leg;
  const below = lane.top + lane.height + 3;
  pen.globalAlpha = lit ? 1 : 0.25;
  if (!leg.forward)
    markReverse(pen, xWithin(Math.max(leg.head_in, leg.begins)), xWithin(leg.tail_in), below);
  if (leg !== batch.legs[0]) return;
  if (batch.missesCapacity)
    markMiss(
      pen,
      x(hourAt(leg.tail, leg.forward ? leg.tail[0][1] : 1)) - 4,
      lane.top + 2,
      markSize(perHour),
    );
  if (lit && batch.oldStart != null)
    markMove(pen, xWithin(batch.oldStart), xWithin(batch.start), below);
}

/** Joins the selected batch's legs where its head passes from one duct to the next. */
function linkRoute({ pen, x }, lanes) {
  const { legs } = state.selected;
  const y = (leg, part) =>
    laneY(
      lanes.find((lane) => lane.duct === leg.duct),
      leg,
      part,
    );
  for (const [index, leg] of legs.slice(1).entries()) {
    const at = x(leg.begins);
    strokeLine(
      pen,
      [
        [at, y(legs[index], 1)],
        [at, y(leg, 0)],
      ],
      INK,
      1.2,
      [3, 3],
    );
  }
}
