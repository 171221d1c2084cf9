// Each duct at the chosen hour: what fills it, and whether it moves.

/** The parts of a pipe from which a stretch has room for its id, and for its product too. */
const [ROOM_FOR_ID, ROOM_FOR_PRODUCT] = [0.12, 0.45];

function showPipes() {
  showHourField();
  watch(["hour", "node", "selected"], () =>
    fill(
      "full-pipes",
      shownDucts().shown.map((duct) => pipe(duct, state.hour)),
    ),
  );
}

function pipe(duct, hour) {
  const { flow, since } = flowAt(duct, hour);
  const isOut = duct.outages.some(([from, to]) => from <= hour && hour < to);
  const slugs = contentsAt(duct, hour).map((it) => slug({ ...it.leg, extent: it.extent, hour }));
  const stood = hour - since >= 0.5 ? `stands, ${whole(hour - since)} h` : "stands";
  const status = flow ? `${flow.forward ? "→" : "←"} ${whole(flow.row.rate)} m³/h` : stood;
  return html(
    "div",
    { class: flow ? "full moving" : "full" },
    html("b", { title: duct.id }, duct.id),
    html("div", { class: duct.volume > 0 ? "pipe" : "pipe bare" }, slugs),
    html(
      "span",
      { class: isOut ? "flow bad" : "flow", title: `${duct.id} is ${flowText(duct, hour)}` },
      isOut && !flow ? "outage" : status,
    ),
  );
}

function slug(leg) {
  const { batch, extent } = leg;
  const width = extent[1] - extent[0];
  const lines = tipLines(leg).map((line) => line.textContent ?? line);
  const attributes = {
    class: [batch.seals ? "seal" : batch.kind, batch === state.selected ? "chosen" : ""].join(" "),
    title: lines.join("\n"),
    style: { ...parcelLook(batch).style, left: `${extent[0] * 100}%`, width: `${width * 100}%` },
    click: () => update({ selected: batch }),
  };
  const isUnnamed = batch.kind === "fill";
  const label = width > ROOM_FOR_PRODUCT ? `${batch.id} · ${batch.product?.id}` : batch.id;
  const hasLabel = width > (isUnnamed ? ROOM_FOR_PRODUCT : ROOM_FOR_ID);
  return html("button", attributes, hasLabel && html("span", {}, isUnnamed ? nameOf(batch) : label));
}
