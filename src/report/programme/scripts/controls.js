// The search, the filters, the player and the legend around the chart.

/** Playing crosses the view in this time. */
const PLAY_MS = 30e3;

function showControls() {
  showZoom();
  showPlayer();
  showLegend();
  const nodes = [...new Set(ducts.flatMap((duct) => [duct.from, duct.to]))].sort(collator.compare);
  choice(
    "filter-node",
    "All ducts",
    nodes,
    (node) => `Ducts at ${node}`,
    (node) => update({ node }),
  );
  const find = byId("find");
  find.oninput = () => find.setCustomValidity("");
  find.onkeydown = (event) => {
    const typed = find.value.trim().toLowerCase();
    if (event.key !== "Enter" || !typed) return;
    const named = (test) => parcels.find((parcel) => parcel.id && test(parcel.id.toLowerCase()));
    const found = named((id) => id === typed) ?? named((id) => id.includes(typed));
    if (found) return reveal(found);
    find.setCustomValidity("No batch or filler has that id.");
    find.reportValidity();
  };
  addEventListener("keydown", (event) => event.key === "Escape" && update({ selected: null }));
}

/** Fills a list whose first entry, `all`, gives `onChoice` null. */
function choice(id, all, values, name, onChoice) {
  const select = fill(id, [all, ...values.map(name)].map(option));
  select.onchange = () => onChoice(values[select.value - 1] ?? null);
}

function showPlayer() {
  const button = byId("play");
  let request = null;
  const setPlaying = (isPlaying) => {
    cancelAnimationFrame(request);
    request = isPlaying ? requestAnimationFrame((time) => step(time, time)) : null;
    button.textContent = isPlaying ? "Pause" : "Play";
    button.setAttribute("aria-pressed", isPlaying);
  };
  function step(before, time) {
    const { from, to, span } = state.view;
    const hour = Math.min(state.hour + (span * (time - before)) / PLAY_MS, lastHour);
    update({ hour, view: from <= hour && hour <= to ? state.view : viewOf(hour, span) });
    if (hour < lastHour) request = requestAnimationFrame((next) => step(time, next));
    else setPlaying(false);
  }
  button.onclick = () => {
    if (state.hour >= lastHour) update({ hour: firstHour });
    setPlaying(request === null);
  };
}

function showLegend() {
  const shape = (path, look, veil) => (pen) => {
    for (const style of [look.fill, veil].filter(Boolean)) {
      pen.fillStyle = style;
      pen.fill(new Path2D(path));
    }
    Object.assign(pen, { strokeStyle: INK, lineWidth: 0.5 });
    pen.stroke(new Path2D(path));
  };
  const [slanted, box, batch] = ["M1 2H15L25 14H11Z", "M1 2H25V14H1Z", { fill: COLORS[0] }];
  const has = (test) => ducts.some(test);
  fill(
    "marks",
    markKey("a batch moves, from one end of its duct to the other", shape(slanted, batch)),
    markKey("it stands", shape("M1 4H25V12H1Z", batch, VEIL)),
    markKey("filler", shape(box, FILLER_LOOK)),
    markKey("seal", (pen) => markSeal(pen, 19, 8)),
    markKey("reversal", (pen) => markReversal(pen, 17, 8)),
    has((duct) => duct.legs.some((leg) => leg.batch.kind === "fill")) &&
      markKey("unnamed fill", shape(box, FILL_LOOK)),
    has((duct) => duct.outages.length > 0) &&
      markKey("outage", (pen) => markOutage(pen, 1, 25, 1, 14)),
  );
  for (const product of usedProducts) {
    const toggle = () =>
      update({ selected: null, product: state.product === product ? null : product });
    const button = byId("products").appendChild(
      html("button", { click: toggle }, productLabel(product)),
    );
    watch(["product"], () => button.setAttribute("aria-pressed", state.product === product));
  }
}
