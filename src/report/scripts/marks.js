// The symbols of the time charts. Each differs in shape, not only in color.

const FONT = getComputedStyle(document.body).fontFamily;

function trace(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

function strokeLine(pen, points, color, width = 1, dash = []) {
  trace(pen, points);
  Object.assign(pen, { strokeStyle: color, lineWidth: width });
  pen.setLineDash(dash);
  pen.stroke();
  pen.setLineDash([]);
}

/** Text no wider than `room`, with a rim of the `halo` color to part it from what lies behind. */
function write(
  pen,
  text,
  x,
  y,
  { color = INK, font = "11px", align = "left", halo, room = Infinity } = {},
) {
  Object.assign(pen, {
    font: `${font} ${FONT}`,
    textAlign: align,
    textBaseline: "middle",
    fillStyle: color,
  });
  for (let kept = [...text]; kept.length > 1 && pen.measureText(text).width > room;) {
    kept = kept.slice(0, Math.floor(kept.length * 0.9));
    text = `${kept.join("")}…`;
  }
  if (halo) {
    Object.assign(pen, { strokeStyle: halo, lineWidth: 3, lineJoin: "round" });
    pen.strokeText(text, x, y);
  }
  pen.fillText(text, x, y);
}

function textWidth(pen, text, font) {
  pen.font = `${font} ${FONT}`;
  return pen.measureText(text).width;
}

function symbol(pen, x, y, path, color, size = 1) {
  const shape = new Path2D(path);
  pen.save();
  pen.translate(x, y);
  pen.scale(size, size);
  Object.assign(pen, { fillStyle: color, strokeStyle: "white", lineWidth: 2, lineJoin: "round" });
  pen.stroke(shape);
  pen.fill(shape);
  pen.restore();
}

const markSeal = (pen, x, y, size) => symbol(pen, x, y, "M0 -5L4.5 0L0 5L-4.5 0Z", INK, size);
const markMiss = (pen, x, y, size) => symbol(pen, x, y, "M0 -6L6 4.5H-6Z", BAD, size);

function markReversal(pen, x, y, size = 1) {
  symbol(pen, x, y, "M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0 -13 0Z", INK, size);
  if (size > 0.9)
    write(pen, "R", x, y + 0.5, { color: "white", font: "bold 9px", align: "center" });
}

/** Chevrons under a leg that runs from its duct's `to` end. */
function markReverse(pen, left, right, y) {
  for (let x = left; x === left || x < right - 3; x += 8) {
    strokeLine(
      pen,
      [
        [x + 4, y - 2.5],
        [x, y],
        [x + 4, y + 2.5],
      ],
      INK,
      1.2,
    );
  }
}

function markMove(pen, from, to, y) {
  const back = to < from ? 5 : -5;
  strokeLine(
    pen,
    [
      [from, y - 3],
      [from, y + 3],
      [from, y],
      [to, y],
    ],
    ACCENT,
    1.6,
  );
  strokeLine(
    pen,
    [
      [to + back, y - 3],
      [to, y],
      [to + back, y + 3],
    ],
    ACCENT,
    1.6,
  );
}

function markOutage(pen, left, right, top, height) {
  pen.save();
  pen.beginPath();
  pen.rect(left, top, Math.max(right - left, 2), height);
  Object.assign(pen, { fillStyle: "#fdeceb", strokeStyle: BAD, lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
  pen.clip();
  for (let x = left - height; x < right; x += 9) {
    strokeLine(
      pen,
      [
        [x, top],
        [x + height, top + height],
      ],
      `${BAD}66`,
    );
    strokeLine(
      pen,
      [
        [x + height, top],
        [x, top + height],
      ],
      `${BAD}66`,
    );
  }
  pen.restore();
  if (right - left < 44) return;
  write(pen, "outage", (left + right) / 2, top + height / 2, {
    color: BAD,
    font: "bold 11px",
    align: "center",
    halo: "white",
  });
}

function markKey(name, draw) {
  const canvas = html("canvas", { width: 78, height: 48 });
  const pen = canvas.getContext("2d");
  pen.scale(3, 3);
  draw(pen);
  return html("span", {}, canvas, name);
}
