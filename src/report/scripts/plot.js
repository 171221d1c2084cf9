// The frame of a small line chart, in SVG.

/** `across` and `up` are ranges [low, high]. `ticks` are [value, text] along the bottom. */
function plot({ width, height, across, up, ticks, label }) {
  const [left, right, top, bottom] = [48, width - 20, 8, height - 22];
  const scale =
    ([low, high], from, to) =>
    (value) =>
      from + ((to - from) * (value - low)) / (high - low);
  const [x, y] = [scale(across, left, right), scale(up, bottom, top)];
  const ground = svg("g");
  const grid = { stroke: "#00000014" };
  const element = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    ground,
    valueTicks(...up, 5).map((value) => [
      svg("line", { x1: left, x2: right, y1: y(value), y2: y(value), ...grid }),
      svg("text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, compact(value)),
    ]),
    ticks.map(([value, text]) => [
      svg("line", { x1: x(value), x2: x(value), y1: top, y2: bottom + 4, ...grid }),
      svg("text", { x: x(value), y: height - 6, "text-anchor": "middle" }, text),
    ]),
  );
  return {
    element,
    x,
    y,
    /** Shades a range of each axis, beneath the grid. */
    shade([from, to], [low, high], attributes) {
      const box = {
        x: x(from),
        y: y(high),
        width: Math.max(x(to) - x(from), 1.5),
        height: y(low) - y(high),
      };
      ground.append(svg("rect", { ...box, ...attributes }));
    },
    line(points, attributes) {
      const path = points.map(([a, b]) => `${x(a).toFixed(1)},${y(b).toFixed(1)}`).join(" ");
      element.append(
        svg("polyline", { points: path, fill: "none", "stroke-linejoin": "round", ...attributes }),
      );
    },
  };
}

/** The range of some values, with a margin, and never empty. */
function rangeOf(values) {
  const [low, high] = [lowest(values, Number, Infinity), highest(values, Number, -Infinity)];
  const margin = Math.max((high - low) * 0.06, Math.abs(high) * 1e-3) || 1;
  return [low - margin, high + margin];
}
