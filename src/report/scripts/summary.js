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
  showBroken();
  showFigures();
  showCosts();
  byId("windows").hidden = !hasWindows;
  showViolations();
  if (score.groups.stock > 0) showTankCosts();
}

function showFigures() {
  const was = (of) => comparison && `was ${number(of(comparison.old), 2)}`;
  const tally = (shown) => batches.filter(SHOWN[shown].test).length;
  fill(
    "figures",
    data.tanks.length > 0 && outsideFigure(),
    objectiveFigure(),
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

function showCosts() {
  const applies = (group) =>
    group === "stock" ? data.prices_stocks : hasWindows || ["reversal", "seal"].includes(group);
  showGroups(Object.entries(GROUPS).filter(([group]) => applies(group)));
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
