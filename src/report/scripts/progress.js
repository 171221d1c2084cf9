// The best objective over the course of the search.

function showProgress() {
  const { progress, strategy, threads, seed, moves } = data.run;
  // A run on a budget of moves keeps no clock times, so that it repeats exactly.
  const timed = progress.every((milestone) => milestone.seconds != null);
  const points = progress.map((milestone) => [
    timed ? milestone.seconds : milestone.moves,
    milestone.objective,
  ]);
  const end = highest(points, ([at]) => at, timed ? 0 : moves) || 1;
  const [first, best] = [points[0][1], points.at(-1)[1]];
  // The first plans cost so much more that they would flatten all the rest.
  const ceiling = Math.max(2 * best, points.find(([at]) => at >= end / 10)?.[1] ?? best);
  const up = rangeOf(points.map(([, objective]) => Math.min(objective, ceiling)));
  up[0] = Math.max(up[0], 0);
  const ticks = valueTicks(0, end, 10).map((at) => [at, timed ? `${compact(at)} s` : compact(at)]);
  const moving = comparison?.what_if?.stability > 0 ? ", with the price of moving batches," : "";
  const label = `The best objective${moving} by ${timed ? "time" : "moves tried"}`;
  const chart = plot({ width: 1100, height: 210, across: [0, end], up, ticks, label });
  const steps = points.flatMap(([at, objective], index) => {
    const held = [
      [at, objective],
      [points[index + 1]?.[0] ?? end, objective],
    ];
    return objective > up[1] ? [] : held;
  });
  if (first > up[1] && steps.length) steps.unshift([steps[0][0], up[1]]);
  chart.line(steps, { stroke: ACCENT, "stroke-width": 2 });
  byId("search").hidden = false;
  byId("search").append(chart.element);
  byId("search-note").textContent =
    `${label}: from ${money(first)}${first > up[1] ? ", above the chart," : ""} to ${money(best)}. ` +
    `Strategy ${strategy}, ${count(moves, "move")}, ${count(threads, "thread")}` +
    (Number.isSafeInteger(seed) ? `, seed ${seed}.` : ".");
}
