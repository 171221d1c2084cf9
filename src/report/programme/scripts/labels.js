// Names each leg of the chart where it has most room.

/** A label needs this many pixels of its leg above and below its middle. */
const LABEL_MARGIN = 3.5;

/** An id no wider than this may stick out over its leg's edges, if it covers no other. */
const SHORT_ID_WIDTH = 40;
const LABEL_HEIGHT = 8;
/** In a view of many months, the ids of narrower legs would hide the batches. */
const NARROWEST_NAMED = 3;

function labelLegs(chart, lane, shapes) {
  const labels = shapes.map((shape) => labelOf(chart, shape)).filter(Boolean);
  const drawn = labels.filter((label) => label.fits);
  const covers = (label) => (other) =>
    Math.abs(label.x - other.x) < (label.width + other.width) / 2 + 2 &&
    Math.abs(label.part - other.part) * lane.height < LABEL_HEIGHT;
  for (const label of labels.filter(({ fits, width }) => !fits && width <= SHORT_ID_WIDTH)) {
    if (!drawn.some(covers(label))) drawn.push(label);
  }
  for (const { text, font, color, x, part } of drawn) {
    const style = { color, font, align: "center", halo: "#ffffffd9" };
    write(chart.pen, text, x, lane.top + lane.height * part + 0.5, style);
  }
}

function labelOf(chart, { lane, leg, lit }) {
  const { batch } = leg;
  const place = roomiestLine(chart, lane, leg);
  if (!(place?.room > 0)) return null;
  const id = batch.id ?? nameOf(batch);
  const choices = [
    [[id, batch.product?.id].filter(Boolean).join(" · "), "10px", 24],
    [id, "10px", 2],
    [id, "8px", -4],
  ].map(([text, font, spare]) => {
    const width = textWidth(chart.pen, text, font);
    return { text, font, width, fits: width + spare <= place.room };
  });
  const color = lit && batch.kind === "batch" ? INK : MUTED;
  return { ...place, ...(choices.find(({ fits }) => fits) ?? choices.at(-1)), color };
}

/** Tries the lane's middle, and the leg's own middle where it lies longest. */
function roomiestLine(chart, lane, leg) {
  const { from, to } = state.view;
  const [begins, ends] = [Math.max(leg.begins, from), Math.min(leg.ends, to)];
  if ((ends - begins) * chart.perHour < NARROWEST_NAMED) return null;
  const middles = [0.15, 0.5, 0.85].map((share) => {
    const [low, high] = extentAt(leg, begins + (ends - begins) * share);
    return (low + high) / 2;
  });
  const margin = LABEL_MARGIN / lane.height;
  const lines = [0.5, ...middles].map((part) => {
    const [first, last] = longestCover(leg, part - margin, part + margin);
    return { part, x: chart.x((first + last) / 2), room: (last - first) * chart.perHour };
  });
  return lines.reduce((best, line) => (line.room > best.room * 1.3 ? line : best));
}

/** The longest time in view, as [from, to], in which the leg covers that part of its duct. */
function longestCover({ edges }, low, high) {
  let [best, run] = [[0, 0], null];
  for (let at = 1; at < edges.length; at++) {
    const [before, after] = [edges[at - 1], edges[at]];
    let [from, to] = [Math.max(before[0], state.view.from), Math.min(after[0], state.view.to)];
    for (const spare of [(edge) => low - edge[1], (edge) => edge[2] - high]) {
      const [first, last] = [spare(before), spare(after)];
      const crossing = before[0] + ((after[0] - before[0]) * first) / (first - last);
      if (first < 0) from = last < 0 ? Infinity : Math.max(from, crossing);
      else if (last < 0) to = Math.min(to, crossing);
    }
    if (to <= from) continue;
    run = [run && from - run[1] <= TIME_TOLERANCE ? run[0] : from, to];
    if (run[1] - run[0] > best[1] - best[0]) best = run;
  }
  return best;
}
