// The programme's data with its cross-references, and what fills each duct at any time.

const SUBJECT = "programme";
const BANDS = ["capacity", "minmax", "target"];
const VOLUME_TOLERANCE = 1e-3;
const TIME_TOLERANCE = 1e-5;

const data = JSON.parse(byId("data").textContent);
const { ducts, parcels, products, rows, score, comparison } = data;
// The chart begins at the scenario's `now`, which so needs no line.
const now = null;
const firstHour = data.begins;
const lastHour = Math.max(data.ends, firstHour + 1);

const productNamed = new Map(products.map((product) => [product.id, product]));
const batchNamed = new Map(parcels.map((parcel) => [parcel.id, parcel]));
for (const product of products) product.legs = 0;
for (const parcel of parcels)
  Object.assign(parcel, { product: productNamed.get(parcel.product), rows: [], legs: [] });
for (const row of rows) {
  Object.assign(row, { parcel: parcels[row.parcel], delivers: parcels[row.delivers] });
  row.rate = row.volume / Math.max(row.to - row.from, TIME_TOLERANCE);
  row.parcel.rows.push(row);
}
for (const duct of ducts) traceDuct(duct);
for (const parcel of parcels) {
  parcel.start = lowest(parcel.legs, (leg) => leg.begins, lastHour);
  parcel.delivered = highest(parcel.legs, (leg) => leg.ends, firstHour);
  // A long filler whose tail happens to seal is still a filler.
  parcel.seals = parcel.rows.length > 0 && parcel.rows.every((row) => row.seal);
  if (parcel.kind === "batch") parcel.product.legs += parcel.legs.length;
}
const usedProducts = products.filter((product) => product.legs > 0);

/**
 * Gives the duct its `flows`, and a leg for each stretch that is ever in it. A leg's `edges` are
 * [hour, low, high]: where it begins and ends then, as parts of the duct from its `from` node.
 */
function traceDuct(duct) {
  duct.legs = [];
  const newLeg = (batch, volume) => {
    const leg = { batch, duct, volume, edges: [] };
    duct.legs.push(leg);
    batch.legs.push(leg);
    return leg;
  };
  const inside = duct.at_now.map(([parcel, volume]) => newLeg(parcels[parcel], volume));
  const note = (hour) => {
    let reached = 0;
    for (const leg of inside)
      leg.edges.push([hour, reached / duct.volume, (reached += leg.volume) / duct.volume]);
  };
  let wasForward = duct.forward;
  note(firstHour);
  duct.flows = duct.passes.map(([index, forward, entering]) => {
    const [row, parcel] = [rows[index], parcels[entering]];
    const end = (isInlet) => (forward === isInlet ? 0 : inside.length - 1);
    if (inside.length === 0) {
      newLeg(parcel, 0).edges = [row.from, row.to].map((hour) => [hour, 0, 1]);
    } else {
      if (inside[end(true)].batch !== parcel)
        inside.splice(forward ? 0 : inside.length, 0, newLeg(parcel, 0));
      note(row.from);
      inside[end(true)].volume += row.volume;
      inside[end(false)].volume -= row.volume;
      note(row.to);
      if (inside[end(false)].volume <= VOLUME_TOLERANCE) inside.splice(end(false), 1);
    }
    const turns = wasForward === !forward;
    wasForward = forward;
    return { row, from: row.from, to: row.to, forward, turns };
  });
  note(Math.max(lastHour, duct.flows.at(-1)?.to ?? lastHour));
  for (const leg of duct.legs) [leg.begins, leg.ends] = [leg.edges[0][0], leg.edges.at(-1)[0]];
}

/** The parts of its duct [low, high] between which a leg lies at an hour. */
function extentAt({ edges }, hour) {
  const next = edges.findIndex(([time]) => time > hour);
  if (next <= 0) return edges.at(next).slice(1);
  const [before, after] = [edges[next - 1], edges[next]];
  const share = (hour - before[0]) / (after[0] - before[0]);
  return [1, 2].map((side) => before[side] + (after[side] - before[side]) * share);
}

/** The legs in a duct at an hour, from its `from` node on, each with its extent. */
function contentsAt(duct, hour) {
  return duct.legs
    .filter(({ begins, ends }) => begins <= hour && (hour < ends || ends >= lastHour))
    .map((leg) => ({ leg, extent: extentAt(leg, hour) }))
    .filter(({ extent: [low, high] }) => (high - low) * (duct.volume || 1) > VOLUME_TOLERANCE)
    .sort((a, b) => a.extent[0] - b.extent[0]);
}

/** The flow in a duct at an hour, or else the hour since which the duct has stood. */
function flowAt(duct, hour) {
  const last = duct.flows.findLast((flow) => flow.from <= hour);
  const isRunning = last && hour < last.to + TIME_TOLERANCE;
  return isRunning ? { flow: last } : { since: last?.to ?? firstHour };
}

function nameOf({ kind, id, seals }) {
  if (kind === "fill") return "unnamed fill";
  return kind === "batch" ? id : `${seals ? "seal" : "filler"} ${id}`;
}
