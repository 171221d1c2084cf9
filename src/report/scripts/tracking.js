// The batch-tracking chart: time against position along one route.

const MOST_ROUTES = 500;

function showTracking() {
  const routes = distinctRoutes();
  byId("tracking").hidden = routes.size === 0;
  if (routes.size === 0) return;
  const listed = [...routes.values()].sort((a, b) => b.weight - a.weight).slice(0, MOST_ROUTES);
  const routeOption = (route) => option(route.name, route.key);
  const select = fill("route", listed.map(routeOption));
  let chart;
  const draw = () => (chart = drawTracking(routes.get(select.value).legs));
  select.onchange = draw;
  watch(["selected"], () => {
    if (!state.selected) return;
    const route = routes.get(routeKey(state.selected));
    if (!listed.includes(route)) {
      listed.push(route);
      select.append(routeOption(route));
    }
    select.value = route.key;
  });
  watch(["view", "filter", "selected", "hour", "printing", "width"], draw);
  followPointer(byId("track"), () => chart);
}

const routeKey = (batch) => JSON.stringify([batch.origin, ...batch.legs.map((leg) => leg.duct.id)]);

/** A route's `weight` puts long and busy ones first. */
function distinctRoutes() {
  const routes = new Map();
  for (const batch of batches) {
    const { legs, origin, destination, route } = batch;
    const key = routeKey(batch);
    if (!routes.has(key))
      routes.set(key, { key, legs, name: `${origin} → ${destination} by ${route}`, weight: 0 });
    routes.get(key).weight += legs.length ** 2;
  }
  return routes;
}

function drawTracking(legs) {
  // Height follows volume, above a floor that leaves room for the names.
  const volume = sum(legs, (leg) => leg.duct.volume) || 1;
  let bottom = AXIS_HEIGHT;
  const lanes = legs.map(({ duct, forward }) => {
    const lane = {
      duct,
      top: bottom,
      height: 34 + (200 * duct.volume) / volume,
      flipped: !forward,
    };
    bottom += lane.height;
    return lane;
  });
  const chart = frame(byId("track"), bottom + 10);
  const { pen, left, width } = chart;
  const node = (name, y) => {
    strokeLine(
      pen,
      [
        [left - 6, y],
        [width, y],
      ],
      "#8792a2",
    );
    write(pen, name, left - 22, y, { font: "bold 12px", align: "right", room: left - 24 });
  };
  node(legs[0].inlet, AXIS_HEIGHT);
  for (const [index, { duct, top, height }] of lanes.entries()) {
    node(legs[index].outlet, top + height);
    write(pen, `${duct.id} · ${number(duct.volume, 0)} m³`, left - 8, top + height / 2, {
      color: MUTED,
      align: "right",
      room: left - 8,
    });
  }
  // A band is named once, in the tallest lane that it crosses.
  const heights = new Map(lanes.map((lane) => [lane.duct, lane.height]));
  const tallest = (batch) =>
    batch.legs.reduce((a, b) => ((heights.get(b.duct) ?? 0) > (heights.get(a.duct) ?? 0) ? b : a));
  drawLanes(chart, lanes, ({ leg }) => tallest(leg.batch) === leg);
  finishLanes(chart);
  return chart;
}
