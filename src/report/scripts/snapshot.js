// What is in each duct at a chosen hour.

function showSnapshot() {
  showHourField();
  byId("pipes").classList.toggle("long-names", hasLongNames);
  watch(["hour", "filter", "selected"], () => {
    fill(
      "pipes",
      ganttDucts().shown.map((duct) => pipe(duct, state.hour)),
    );
  });
}

function pipe(duct, hour) {
  const inside = duct.legs.filter((leg) => positionAt(leg.head, hour) > positionAt(leg.tail, hour));
  const out = duct.outages.some(([from, to]) => from <= hour && hour < to);
  return html(
    "div",
    { class: "duct" },
    html("b", { title: duct.id }, duct.id),
    html("span", { class: "muted number", title: duct.from }, duct.from),
    html(
      "div",
      { class: out ? "pipe out" : "pipe" },
      inside.map((leg) => slug(leg, hour)),
      out && "outage",
    ),
    html("span", { class: "muted", title: duct.to }, duct.to),
  );
}

/** The stretch of pipe that one batch fills. */
function slug(leg, hour) {
  const { batch, duct, forward } = leg;
  const [head, tail] = [positionAt(leg.head, hour), positionAt(leg.tail, hour)];
  const moving = hour >= batch.start;
  const name = head - tail > 0.45 ? `${batch.id} · ${batch.product.id}` : batch.id;
  const attributes = {
    class: batch === state.selected && "chosen",
    title: `${batch.id}, ${batch.product.id}: ${number((head - tail) * duct.volume, 0)} m³ in ${duct.id}, ${moving ? `moving to ${leg.outlet}` : "standing"}`,
    style: {
      ...lookOf(batch.product).style,
      [forward ? "left" : "right"]: `${tail * 100}%`,
      width: `${(head - tail) * 100}%`,
    },
    click: () => reveal(batch),
  };
  const label = !moving ? name : forward ? `${name} →` : `← ${name}`;
  return html("button", attributes, head - tail > 0.1 && html("span", {}, label));
}
