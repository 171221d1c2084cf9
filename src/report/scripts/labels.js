// Names the legs of the time charts. A band that is too narrow for its id still gets it, if the
// id is short and covers no other.

const SMALL_FONT = "9px";
const SMALL_LINE = 9;
/** An id no wider than this may stick out over its band's edges. */
const SHORT_ID_WIDTH = 48;
/** With less than this for each narrow band of a lane, their ids would hide the batches. */
const CROWDED_WIDTH = 14;

const laneY = (lane, leg, part) =>
  lane.top + lane.height * (leg.forward === !lane.flipped ? part : 1 - part);

function labelLegs(chart, shapes) {
  const taken = new Map(shapes.map(({ lane }) => [lane, []]));
  const put = (shape, label) => {
    if (label) taken.get(shape.lane).push(label);
    if (label) drawLabel(chart.pen, shape, label);
    return label;
  };
  const narrow = new Map(shapes.map(({ lane }) => [lane, []]));
  for (const shape of shapes) {
    if (!put(shape, labelWithin(chart, shape))) narrow.get(shape.lane).push(shape);
  }
  for (const [lane, own] of narrow) {
    if (own.length * CROWDED_WIDTH > chart.width - chart.left) continue;
    for (const shape of own) put(shape, labelAcross(chart, shape, taken.get(lane)));
  }
}

/** The visible stretch of a band at one depth of its lane, or null if it has none there. */
function crossSection({ left, width, x }, { lane, leg }, part) {
  if (part <= leg.tail[0][1]) return null;
  const begins = Math.max(x(hourAt(leg.head, part)), left);
  const ends = Math.min(x(hourAt(leg.tail, part)), width);
  const y = clamp(laneY(lane, leg, part), lane.top + 4, lane.top + lane.height - 4);
  return ends > begins ? { x: (begins + ends) / 2, y, room: ends - begins } : null;
}

function labelWithin(chart, shape) {
  const { lane, leg } = shape;
  // Linefill lies stacked in a duct. A low lane has room to name only what crosses its middle.
  const rear = leg.tail[0][1];
  const place = crossSection(chart, shape, (1 - rear) * lane.height >= 24 ? (1 + rear) / 2 : 0.5);
  if (!place || place.room < 12) return null;
  const { id, product } = leg.batch;
  // The slant takes room from a label. Only the smallest may stick out over the edges.
  const slant = ((leg.head_out - leg.head_in) * chart.perHour * 8) / lane.height;
  const choices = [
    [`${id} · ${product.id}`, "11px", slant],
    [id, "11px", slant],
    [id, SMALL_FONT, 0],
  ];
  return choices
    .map(([text, font, lost]) => ({
      ...place,
      text,
      font,
      lost,
      width: textWidth(chart.pen, text, font),
    }))
    .find(({ width, lost }) => width <= place.room - lost - 2);
}

/** Tries the lane's middle, a line above it and one below, and then the lane's edges. */
function labelAcross(chart, shape, taken) {
  const text = shape.leg.batch.id;
  const spread = Math.min(SMALL_LINE / shape.lane.height, 0.3);
  const places = [0.5, 0.5 - spread, 0.5 + spread]
    .map((part) => crossSection(chart, shape, part))
    .filter(Boolean);
  const beside = (lines) => ({ ...places[0], y: places[0].y + lines * (SMALL_LINE - 1) });
  if (places.length) places.push(beside(-1), beside(1));
  const width = places.length && textWidth(chart.pen, text, SMALL_FONT);
  if (width > SHORT_ID_WIDTH) return null;
  const covers = (label) => (other) =>
    Math.abs(label.x - other.x) < (width + other.width) / 2 + 2 &&
    Math.abs(label.y - other.y) < SMALL_LINE - 1.5;
  return places
    .map(({ x, y }) => ({ x: clamp(x, chart.left + width / 2, chart.width - width / 2), y }))
    .map((place) => ({ ...place, text, font: SMALL_FONT, width, sticksOut: true }))
    .find((label) => !taken.some(covers(label)));
}

function drawLabel(pen, { leg, lit }, { text, font, x, y, width, sticksOut }) {
  const look = lookOf(leg.batch.product);
  pen.globalAlpha = 1;
  if (lit && !sticksOut && look.fill !== look.color) {
    // A plain plate keeps the pattern out of the letters.
    pen.fillStyle = look.color;
    pen.fillRect(x - width / 2, y - 4, width, 8);
  }
  const own = sticksOut ? { color: INK, halo: "white" } : { color: look.text, halo: look.color };
  write(pen, text, x, y + 0.5, { ...(lit ? own : { color: MUTED }), font, align: "center" });
}
