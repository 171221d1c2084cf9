// Each tank's stock against its bands, and every run-out and overflow.

const BAND_COLORS = { capacity: "#eef1f5", minmax: "#d5e4f4", target: "#aecdec" };
const BREACH_COLOR = `${BAD}33`;
const BREACH_NAMES = { run_out: "Run-out", overflow: "Overflow" };
const PRINTED_TANKS = 240;

function showTanks() {
  byId("tanks").hidden = false;
  const breaches = data.tanks.flatMap((tank) =>
    tank.breaches.map((breach) => ({ ...breach, tank })),
  );
  const from = timeColumn("From", (breach) => breach.from);
  const columns = [
    {
      name: "Event",
      value: (breach) => BREACH_NAMES[breach.kind],
      show: (name) => html("b", { class: "bad" }, name),
    },
    { name: "Node", value: (breach) => breach.tank.node },
    { name: "Product", value: (breach) => breach.tank.product },
    from,
    numberColumn(
      timeHeading("To"),
      (breach) => breach.to,
      (to, { tank }) => (to < tank.curve.at(-1)[0] ? instant(to) : `the end, ${instant(to)}`),
    ),
    numberColumn("Hours", (breach) => breach.to - breach.from),
    numberColumn("Short or spare at worst (m³)", (breach) => breach.volume),
  ];
  if (breaches.length)
    sortable(byId("tank-events"), columns, 10, { column: from, direction: "ascending" })(breaches);
  else fill("tank-events", html("p", { class: "good" }, "No tank runs out or overflows."));

  const key = ([name, background]) =>
    html("span", {}, html("span", { class: "swatch", style: { background } }), name);
  fill(
    "tank-legend",
    [...Object.entries(BAND_COLORS), ["run-out or overflow", BREACH_COLOR]].map(key),
  );
  const troubledFirst = [...data.tanks].sort(
    (a, b) =>
      (b.breaches.length > 0) - (a.breaches.length > 0) || b.outside - a.outside || b.cost - a.cost,
  );
  paged(
    byId("tank-charts"),
    12,
    (tanks) => html("div", { class: "charts" }, tanks.map(tankChart)),
    PRINTED_TANKS,
  )(troubledFirst);
}

function tankChart({ node, product, bands, curve, breaches }) {
  const across = [curve[0][0], curve.length > 1 ? curve.at(-1)[0] : curve[0][0] + 1];
  const { low, high } = bands.capacity;
  const stocks = curve.map(([, stock]) => stock);
  const up = rangeOf([low, high, ...stocks]);
  const ticks = timeTicks(...across, 7).map(({ hour, text }) => [hour, text]);
  const name = tankName({ product, node });
  const chart = plot({ width: 440, height: 180, across, up, ticks, label: `Stock of ${name}` });
  for (const band of BANDS.filter((band) => bands[band])) {
    chart.shade(across, [bands[band].low, bands[band].high], { fill: BAND_COLORS[band] });
  }
  for (const { from, to } of breaches) chart.shade([from, to], up, { fill: BREACH_COLOR });
  for (const level of [low, high])
    chart.line(
      across.map((hour) => [hour, level]),
      { stroke: BAD, "stroke-dasharray": "5 3" },
    );
  chart.line(curve, { stroke: INK, "stroke-width": 1.8 });
  const extremes = ` ${number(lowest(stocks, Number, Infinity), 0)} to ${number(highest(stocks, Number, -Infinity), 0)} m³`;
  return html(
    "div",
    {},
    html(
      "h3",
      { class: breaches.length > 0 && "bad" },
      name,
      html("span", { class: "muted" }, extremes),
    ),
    chart.element,
  );
}
