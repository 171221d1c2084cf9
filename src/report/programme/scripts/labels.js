// Names each leg of the chart where it has most room.

/** A label needs this many pixels of its leg above and below its middle. */
const LABEL_MARGIN = 3.5;

function labelLeg(chart, { lane, leg, lit }) {
  const { batch } = leg;
  const place = batch.kind !== "fill" && roomiestLine(chart, lane, leg);
  if (!place) return;
  const choices = [
    [`${batch.id} · ${batch.product.id}`, "10px", 24],
    [batch.id, "10px", 2],
    [batch.id, "8px", -4],
  ];
  const fitting = choices
    .map(([text, font, spare]) => ({ text, font, spare, width: textWidth(chart.pen, text, font) }))
    .find(({ width, spare }) => width + spare <= place.room);
  if (!fitting) return;
  const color = lit && batch.kind === "batch" ? INK : MUTED;
  const style = { color, font: fitting.font, align: "center", halo: "#ffffffd9" };
  write(chart.pen, fitting.text, place.x, lane.top + lane.height * place.part + 0.5, style);
}

/** Tries the lane's middle, and the leg's own middle where it lies longest. */
function roomiestLine(chart, lane, leg) {
  const { from, to } = state.view;
  const [begins, ends] = [Math.max(leg.begins, from), Math.min(leg.ends, to)];
  if ((ends - begins) * chart.perHour < 10) return null;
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
