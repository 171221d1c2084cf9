// The headline figures, the cost by group and the hours outside windows.

const GROUPS = {
  origin: "Windows at the origin",
  destination: "Windows at the destination",
  dynamic: "Dynamic windows (slots)",
  reversal: "Reversals",
  seal: "Seals",
  stock: "Stocks outside their bands",
};

function showSummary() {
  byId("title").textContent = data.title;
  byId("subtitle").textContent =
    `${count(batches.length, "batch", "batches")} in ${count(ducts.length, "duct")}, ` +
    `from ${spoken(firstHour)} to ${spoken(lastHour)}`;
  byId("broken").hidden = score.valid;
  paged(byId("broken-table"), 10, (rules) =>
    html(
      "ul",
      {},
      rules.map((rule) => html("li", {}, rule)),
    ),
  )(score.broken);
  showFigures();
  showGroups();
  byId("windows").hidden = !hasWindows;
  showViolations();
  if (score.groups.stock > 0) showTankCosts();
}

/** The difference from the old plan, where lower is better. */
function difference(change, show = signed) {
  if (Math.abs(change) < 0.005) return html("span", { class: "muted" }, "0");
  return html("span", { class: change > 0 ? "bad" : "good" }, show(change));
}

const signedMoney = (value) => (value > 0 ? "+" : "") + money(value);

function verdict() {
  if (!score.valid) return "breaks hard rules";
  return score.outside > 0 ? "cannot be run as it stands" : "keeps every hard rule";
}

function showFigures() {
  const figure = (label, value, note, alarming) =>
    html(
      "div",
      {},
      html("span", {}, label),
      html("b", { class: alarming && "bad" }, value),
      html("small", {}, note),
    );
  const was = (of) => comparison && `was ${number(of(comparison.old), 2)}`;
  const tally = (shown) => batches.filter(SHOWN[shown].test).length;
  const breaches = data.tanks.flatMap((tank) => tank.breaches);
  const runOuts = breaches.filter((breach) => breach.kind === "run_out").length;
  fill(
    "figures",
    data.tanks.length > 0 &&
      figure(
        "Outside capacity",
        cubicMetres(score.outside),
        comparison
          ? `was ${cubicMetres(comparison.old.outside)}`
          : `${count(runOuts, "run-out")}, ${count(breaches.length - runOuts, "overflow")}`,
        breaches.length > 0,
      ),
    figure(
      "Objective",
      number(score.objective, 2),
      was((old) => old.objective) ?? verdict(),
      !score.valid,
    ),
    comparison &&
      figure(
        "Batches moved",
        number(comparison.moved.length),
        `${number(comparison.hours_moved)} h in all`,
      ),
    hasWindows &&
      figure(
        "Batches missing capacity",
        number(tally("capacity")),
        `${count(tally("missed"), "misses", "miss")} a window of any band`,
        tally("capacity") > 0,
      ),
    figure(
      "Reversals",
      number(score.reversals),
      was((old) => old.reversals) ?? `cost ${money(score.groups.reversal)}`,
    ),
    figure(
      "Seals",
      number(score.seals),
      was((old) => old.seals) ?? `cost ${money(score.groups.seal)}`,
    ),
    figure(
      "Past the horizon",
      number(tally("horizon")),
      was((old) => old.past_horizon.length) ?? `after ${spoken(data.horizon)}`,
    ),
  );
}

function showGroups() {
  const applies = (group) =>
    group === "stock" ? data.prices_stocks : hasWindows || ["reversal", "seal"].includes(group);
  const exact = (cost) => number(cost, 2);
  const rows = Object.entries(GROUPS)
    .filter(([group]) => applies(group))
    .map(([group, name]) => ({
      name,
      of: (score) => score.groups[group],
    }));
  rows.push({ name: "Objective", of: (score) => score.objective, class: "total" });
  const share = (cost, row) =>
    row.class
      ? ""
      : html(
          "div",
          { class: "share" },
          html("div", { style: { width: `${(100 * cost) / (score.objective || 1)}%` } }),
        );
  const columns = comparison
    ? [
        numberColumn("Old", (row) => row.of(comparison.old), exact),
        numberColumn("New", (row) => row.of(score), exact),
        numberColumn(
          "Difference",
          (row) => row.of(score) - row.of(comparison.old),
          (change) => difference(change, signedMoney),
        ),
      ]
    : [
        numberColumn("Cost", (row) => row.of(score), exact),
        { name: "Share", value: (row) => row.of(score), show: share },
      ];
  fill(
    "groups",
    table([{ name: "Group", value: (row) => row.name }, ...columns], rows),
    score.valid &&
      data.lower_bound > 0 &&
      html("p", { class: "muted" }, `No valid plan costs less than ${money(data.lower_bound)}.`),
  );
}

function showTankCosts() {
  byId("dearest-tanks").hidden = false;
  const dearest = data.tanks.filter((tank) => tank.cost > 0).sort((a, b) => b.cost - a.cost);
  const columns = [
    { name: "Tank", value: tankName },
    numberColumn("Lowest (m³)", (tank) => tank.lowest, whole),
    numberColumn("Highest (m³)", (tank) => tank.highest, whole),
    numberColumn("Cost", (tank) => tank.cost, money),
  ];
  fill("tank-costs", table(columns, dearest.slice(0, 5)));
}

function showViolations() {
  const rows = ["origin", "destination"].flatMap((end) =>
    ["early", "late"].map((side) => ({ end, side })),
  );
  const column = (band) => {
    const hoursIn = ({ hours }, { end, side }) => hours[end][side][band];
    return numberColumn(
      capitalized(band),
      (row) => hoursIn(score, row),
      (hours, row) => {
        const change = comparison ? hours - hoursIn(comparison.old, row) : 0;
        const shown =
          band === "capacity" && hours > 0
            ? html("b", { class: "bad" }, number(hours))
            : number(hours);
        return [
          shown,
          Math.abs(change) >= 0.05 && html("small", {}, " (", difference(change), ")"),
        ];
      },
    );
  };
  const name = { name: "Hours", value: ({ end, side }) => `${capitalized(side)} at the ${end}` };
  fill("violations", table([name, ...BANDS.map(column)], rows));
}
