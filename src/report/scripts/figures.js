// The parts of a summary that plans and programmes share.

function showBroken() {
  byId("broken").hidden = score.valid;
  paged(byId("broken-table"), 10, (rules) =>
    html(
      "ul",
      {},
      rules.map((rule) => html("li", {}, rule)),
    ),
  )(score.broken);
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

const figure = (label, value, note, alarming) =>
  html(
    "div",
    {},
    html("span", {}, label),
    html("b", { class: alarming && "bad" }, value),
    html("small", {}, note),
  );

function outsideFigure() {
  const breaches = data.tanks.flatMap((tank) => tank.breaches);
  const runOuts = breaches.filter((breach) => breach.kind === "run_out").length;
  return figure(
    "Outside capacity",
    cubicMetres(score.outside),
    comparison
      ? `was ${cubicMetres(comparison.old.outside)}`
      : `${count(runOuts, "run-out")}, ${count(breaches.length - runOuts, "overflow")}`,
    breaches.length > 0,
  );
}

function objectiveFigure() {
  const note = comparison ? `was ${number(comparison.old.objective, 2)}` : verdict();
  return figure("Objective", number(score.objective, 2), note, !score.valid);
}

/** `groups` are pairs of a key and a name. */
function showGroups(groups) {
  const exact = (cost) => number(cost, 2);
  const rows = groups.map(([group, name]) => ({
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
