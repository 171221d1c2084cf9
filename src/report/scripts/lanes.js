// Draws ducts against time, for both the Gantt chart and the tracking chart.
//
// A lane is {duct, top, height, flipped}. Its top edge is the duct's `from` end, unless it is
// flipped, so a leg is a slanted band, and legs that share a duct never cover each other.

const AXIS_HEIGHT = 34;
const PRINT_WIDTH = 1040;
const hasLongNames = ducts.some(
  (duct) => duct.id.length > 5 || duct.from.length + duct.to.length > 8,
);
const NAMES_WIDTH = hasLongNames ? 160 : 112;

/** Clears a canvas, and returns its pen and the scale of the current view. */
function frame(canvas, height) {
  const left = NAMES_WIDTH;
  const width = state.printing ? PRINT_WIDTH : Math.max(canvas.clientWidth, left + 100);
  const density = state.printing ? 2.5 : Math.min(devicePixelRatio, 3);
  Object.assign(canvas, {
    width: Math.round(width * density),
    height: Math.round(height * density),
  });
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  const { from, span } = state.view;
  const perHour = (width - left) / span;
  const x = (hour) => left + (hour - from) * perHour;
  const xWithin = (hour) => clamp(x(hour), left - 20, width + 20);
  return {
    pen,
    left,
    width,
    height,
    perHour,
    x,
    xWithin,
    hourOf: (at) => from + (at - left) / perHour,
    shapes: [],
  };
}

/** Marks shrink in a view of many months, where they would hide the batches. */
const markSize = (perHour) => clamp(perHour * 2, 0.45, 1);
const isLit = (batch) => (state.selected ? batch === state.selected : passesFilter(batch));

/** `labelled(shape)` says whether a leg carries its batch's name. */
function drawLanes(chart, lanes, labelled) {
  const { pen, left, width, height } = chart;
  const { from, to } = state.view;
  drawTimeAxis(chart);
  pen.save();
  pen.beginPath();
  pen.rect(left, 0, width - left, height);
  pen.clip();
  for (const lane of lanes) {
    for (const [begins, ends] of lane.duct.outages) {
      if (ends > from && begins < to)
        markOutage(pen, chart.xWithin(begins), chart.xWithin(ends), lane.top, lane.height);
    }
    for (const leg of lane.duct.legs) {
      if (leg.ends >= from && leg.begins <= to) chart.shapes.push(shapeOf(chart, lane, leg));
    }
  }
  // Faint ones first, so that nothing covers what is lit.
  for (const lit of [false, true]) {
    const layer = chart.shapes.filter((shape) => shape.lit === lit);
    for (const shape of layer) drawLeg(chart, shape);
    labelLegs(chart, layer.filter(labelled));
    for (const shape of layer) markSetups(chart, shape);
  }
  pen.globalAlpha = 1;
  drawInstants(chart);
}

/** Ends the clipping that `drawLanes` began, once a chart has added its own marks. */
const finishLanes = (chart) => chart.pen.restore();

function drawTimeAxis({ pen, left, width, height, x }) {
  for (const { hour, text } of timeTicks(state.view.from, state.view.to, (width - left) / 62)) {
    const at = Math.round(x(hour)) + 0.5;
    strokeLine(
      pen,
      [
        [at, AXIS_HEIGHT - 5],
        [at, height],
      ],
      LINE,
    );
    if (at < width - 22) write(pen, text, at, AXIS_HEIGHT - 12, { color: MUTED, align: "center" });
  }
  const date = dateOf(state.view.from);
  if (date) write(pen, `from ${date.toISOString().slice(0, 10)}`, 4, 7, { color: MUTED });
}

function drawInstants({ pen, left, width, height, x }) {
  const instants = [
    ["horizon", data.horizon, MUTED, [6, 4]],
    ["now", now, INK, []],
  ];
  for (const [name, hour, color, dash] of instants) {
    if (hour == null || x(hour) < left || x(hour) > width) continue;
    strokeLine(
      pen,
      [
        [x(hour), AXIS_HEIGHT - 5],
        [x(hour), height],
      ],
      color,
      1.5,
      dash,
    );
    write(pen, name, clamp(x(hour), left + 24, width - 24), 7, {
      color,
      font: "bold 11px",
      align: "center",
    });
  }
  const cursor = x(state.hour);
  if (cursor > left && cursor < width)
    strokeLine(
      pen,
      [
        [cursor, AXIS_HEIGHT - 5],
        [cursor, height],
      ],
      ACCENT,
      1,
      [2, 2],
    );
}

function shapeOf({ x }, lane, leg) {
  const place = ([hour, part]) => [x(hour), laneY(lane, leg, part)];
  const [head, tail] = [leg.head.map(place), leg.tail.map(place)];
  const corner = leg.head[0][1] > 0 && leg.tail[0][1] === 0 ? [place([leg.begins, 0])] : [];
  return {
    lane,
    leg,
    head,
    tail,
    outline: [...corner, ...head, ...[...tail].reverse()],
    lit: isLit(leg.batch),
  };
}

function drawLeg({ pen, perHour }, { leg, head, tail, outline, lit }) {
  const look = lookOf(leg.batch.product);
  const wide = (leg.tail_out - leg.head_out) * perHour > 3;
  pen.globalAlpha = lit ? 1 : 0.22;
  pen.fillStyle = wide ? look.fill : look.color;
  trace(pen, outline);
  pen.fill();
  if (leg.batch === state.selected) strokeLine(pen, [...outline, outline[0]], INK, 2);
  else if (wide) for (const end of [head, tail]) strokeLine(pen, end, INK, 0.6);
}

function markSetups({ pen, x, perHour }, { lane, leg, lit }) {
  pen.globalAlpha = lit ? 1 : 0.3;
  if (leg.seal) markSeal(pen, x(leg.head_in), laneY(lane, leg, 0), markSize(perHour));
  if (leg.reversal)
    markReversal(
      pen,
      x(leg.head_in) - 7 * markSize(perHour),
      lane.top + lane.height / 2,
      markSize(perHour),
    );
}
