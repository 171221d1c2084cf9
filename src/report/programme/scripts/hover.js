// What lies under the pointer in the chart, and what its tip says.

/** The leg there, with the hour that is pointed at. */
function legUnder({ lanes, left, hourOf }, { offsetX, offsetY }) {
  const lane = lanes.find(({ top, height }) => top <= offsetY && offsetY <= top + height);
  const hour = hourOf(offsetX);
  if (!lane || offsetX < left || hour > lastHour) return null;
  const part = (offsetY - lane.top) / lane.height;
  const found = contentsAt(lane.duct, hour).find(({ extent: [, high] }) => part <= high);
  return found && { ...found.leg, extent: found.extent, hour };
}

function flowText(duct, hour) {
  const { flow, since } = flowAt(duct, hour);
  if (!flow) return `standing since ${spoken(since)}`;
  const { row, forward } = flow;
  const outlet = forward ? duct.to : duct.from;
  return `moving to ${outlet} at ${whole(row.rate)} m³/h, as ${row.origin} pumps ${nameOf(row.parcel)}`;
}

function tipLines({ batch, duct, extent: [low, high], hour }) {
  return [
    html("b", {}, [nameOf(batch), batch.product?.id].filter(Boolean).join(" · ")),
    `${cubicMetres((high - low) * duct.volume)} in ${duct.id} at ${spoken(hour)}`,
    capitalized(flowText(duct, hour)),
  ];
}
