// What lies under the pointer in a time chart, and what its tip says.

/** The nearest leg within a few pixels, so that a thin one can be hit. */
function legUnder({ shapes, left, x }, { offsetX, offsetY }) {
  let [nearest, least] = [null, 4];
  if (offsetX < left) return null;
  for (const { lane, leg } of shapes) {
    const down = (offsetY - lane.top) / lane.height;
    const part = leg.forward === !lane.flipped ? down : 1 - down;
    if (part < leg.tail[0][1] || part > 1) continue;
    const distance = Math.max(
      x(hourAt(leg.head, part)) - offsetX,
      offsetX - x(hourAt(leg.tail, part)),
    );
    if (distance < least) [nearest, least] = [leg, distance];
  }
  return nearest;
}

function setupsOf(leg) {
  const seal = leg.seal && (leg.seal_product ? `a seal of ${leg.seal_product}` : "a seal");
  return [leg.reversal && "a reversal", seal].filter(Boolean).join(" and ");
}

function tipLines(leg) {
  const { batch } = leg;
  return [
    html("b", {}, `${batch.id} · ${batch.product.id} · ${number(batch.volume, 0)} m³`),
    `${leg.duct.id}, ${leg.inlet} → ${leg.outlet}`,
    `${spoken(leg.begins)} to ${spoken(leg.ends)}`,
    setupsOf(leg) && `After ${setupsOf(leg)}`,
    batch.cost > 0 && `Missed windows cost ${money(batch.cost)}`,
  ];
}
