// The frame of a time chart: its scale, its axis, and the instants that it marks.

const AXIS_HEIGHT = 34;
const PRINT_WIDTH = 1040;
const hasLongNames = ducts.some(
  (duct) => duct.id.length > 5 || duct.from.length + duct.to.length > 8,
);
const NAMES_WIDTH = hasLongNames ? 160 : 112;

/** Clears a canvas, and returns its pen and the scale of the current view. */
function frame(canvas, height) {
  const left = NAMES_WIDTH;
  const width = state.printing ? PRINT_WIDTH : Math.max(canvas.clientWidth, left + 100);
  const density = state.printing ? 2.5 : Math.min(devicePixelRatio, 3);
  Object.assign(canvas, {
    width: Math.round(width * density),
    height: Math.round(height * density),
  });
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  const { from, span } = state.view;
  const perHour = (width - left) / span;
  const x = (hour) => left + (hour - from) * perHour;
  const xWithin = (hour) => clamp(x(hour), left - 20, width + 20);
  return {
    pen,
    left,
    width,
    height,
    perHour,
    x,
    xWithin,
    hourOf: (at) => from + (at - left) / perHour,
    shapes: [],
  };
}

/** Marks shrink in a view of many months, where they would hide the batches. */
const markSize = (perHour) => clamp(perHour * 2, 0.45, 1);

function drawTimeAxis({ pen, left, width, height, x }) {
  for (const { hour, text } of timeTicks(state.view.from, state.view.to, (width - left) / 62)) {
    const at = Math.round(x(hour)) + 0.5;
    strokeLine(
      pen,
      [
        [at, AXIS_HEIGHT - 5],
        [at, height],
      ],
      LINE,
    );
    if (at < width - 22) write(pen, text, at, AXIS_HEIGHT - 12, { color: MUTED, align: "center" });
  }
  const date = dateOf(state.view.from);
  if (date) write(pen, `from ${date.toISOString().slice(0, 10)}`, 4, 7, { color: MUTED });
}

function drawInstants({ pen, left, width, height, x }) {
  const instants = [
    ["horizon", data.horizon, MUTED, [6, 4]],
    ["now", now, INK, []],
  ];
  for (const [name, hour, color, dash] of instants) {
    if (hour == null || x(hour) < left || x(hour) > width) continue;
    strokeLine(
      pen,
      [
        [x(hour), AXIS_HEIGHT - 5],
        [x(hour), height],
      ],
      color,
      1.5,
      dash,
    );
    write(pen, name, clamp(x(hour), left + 24, width - 24), 7, {
      color,
      font: "bold 11px",
      align: "center",
    });
  }
  const cursor = x(state.hour);
  if (cursor > left && cursor < width)
    strokeLine(
      pen,
      [
        [cursor, AXIS_HEIGHT - 5],
        [cursor, height],
      ],
      ACCENT,
      1,
      [2, 2],
    );
}
