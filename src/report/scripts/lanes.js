// Draws ducts against time, for both the Gantt chart and the tracking chart.
//
// A lane is {duct, top, height, flipped}. Its top edge is the duct's `from` end, unless it is
// flipped, so a leg is a slanted band, and legs that share a duct never cover each other.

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
