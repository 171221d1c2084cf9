// The plan's data with its cross-references, and where each batch is at any time.

const data = JSON.parse(byId("data").textContent);
const { batches, ducts, products, score, comparison } = data;
const now = comparison?.what_if?.now ?? data.now;
const SUBJECT = "plan";
const BANDS = ["capacity", "minmax", "target"];

const tankAt = new Map(data.tanks.map((tank) => [JSON.stringify([tank.node, tank.product]), tank]));
for (const duct of ducts) duct.legs = [];
for (const product of products) product.legs = 0;
for (const [index, batch] of batches.entries()) {
  batch.explanation = data.explanations[index];
  for (const visit of batch.tanks)
    visit.tank = tankAt.get(JSON.stringify([visit.node, products[batch.product].id]));
  batch.product = products[batch.product];
  batch.product.legs += batch.legs.length;
  for (const leg of batch.legs) {
    Object.assign(leg, { batch, duct: ducts[leg.duct] });
    leg.duct.legs.push(leg);
    leg.head = passage(batch, leg.head_in, leg.head_out, leg.standing?.[0]);
    leg.tail = passage(batch, leg.tail_in, leg.tail_out, leg.standing?.[1]);
    [leg.inlet, leg.outlet] = leg.forward
      ? [leg.duct.from, leg.duct.to]
      : [leg.duct.to, leg.duct.from];
    [leg.begins, leg.ends] = [leg.head[0][0], leg.tail.at(-1)[0]];
  }
  const [first, last] = [batch.legs[0], batch.legs.at(-1)];
  Object.assign(batch, { origin: first.inlet, destination: last.outlet });
  Object.assign(batch, { arrival: Math.max(last.head_out, batch.start), delivered: last.tail_out });
  batch.route = batch.legs.map((leg) => leg.duct.id).join(" > ");
  batch.cost = sum(batch.windows, (window) => window.cost);
  batch.missed = batch.windows.filter((window) => window.early > 0 || window.late > 0);
  batch.missesCapacity = batch.missed.some((window) => window.band === "capacity");
}
const usedProducts = products.filter((product) => product.legs > 0);
const batchNamed = new Map(batches.map((batch) => [batch.id, batch]));
const hasWindows = !data.prices_stocks || batches.some((batch) => batch.windows.length > 0);
for (const { batch } of data.alerts) if (batch != null) batchNamed.get(batch).missesCapacity = true;
for (const id of score.past_horizon) batchNamed.get(id).pastHorizon = true;
for (const move of comparison?.moved ?? []) batchNamed.get(move.batch).oldStart = move.old_start;

const firstHour = lowest(batches, (batch) => batch.start, data.begins);
const lastHour = Math.max(
  highest(batches, (batch) => batch.delivered, 0) || data.horizon,
  firstHour + 1,
);

/**
 * The points [hour, part of the duct behind it] of one end of a batch.
 * An end of linefill stands still, `standing` of the way along, until its batch starts.
 */
function passage(batch, enters, leaves, standing) {
  const exit = [Math.max(leaves, batch.start), 1];
  if (!standing) return [[Math.max(enters, batch.start), 0], exit];
  return [[Math.min(data.begins, batch.start), standing], [batch.start, standing], exit];
}

function positionAt(points, hour) {
  const next = points.findIndex(([time]) => time > hour);
  if (next < 0) return 1;
  if (next === 0) return points[0][1];
  const [[from, low], [to, high]] = [points[next - 1], points[next]];
  return low + ((high - low) * (hour - from)) / (to - from);
}

/** The hour at which a moving end passes a part of the duct. */
function hourAt(points, part) {
  const [[from, low], [to]] = points.slice(-2);
  if (low > 0 && part <= low) return points[0][0];
  return from + ((to - from) * (part - low)) / (1 - low);
}
