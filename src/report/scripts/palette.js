// Each product's look. Eight colors times six patterns tell 48 products apart.

// Okabe and Ito's colors for color-blind readers, with grey for their black.
const COLORS = [
  "#56b4e9",
  "#e69f00",
  "#009e73",
  "#f0e442",
  "#0072b2",
  "#d55e00",
  "#cc79a7",
  "#b4b9c0",
];
const PATTERNS = [
  "",
  "M-2 10L10 -2M-2 2L2 -2M6 10L10 6",
  "M1.5 2h1M2 1.5v1M5.5 6h1M6 5.5v1",
  "M0 2H8M0 6H8",
  "M0 4H8M4 0V8",
  "M2 0V8M6 0V8",
];
const [INK, MUTED, LINE, ACCENT, BAD] = ["ink", "muted", "line", "accent", "bad"].map((name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim(),
);
const TILE = 8;
const TILE_SCALE = 3;
const looks = new Map();
// The most used products get the plain colors, and no two of them share one.
const byUse = [...usedProducts].sort((a, b) => b.legs - a.legs);

/** The fill for a canvas, the style for an element, and a color of text that reads on both. */
function lookOf(product) {
  if (!looks.has(product)) {
    const index = byUse.indexOf(product);
    const plain = CSS.supports("color", product.color);
    const pattern = plain ? "" : PATTERNS[Math.floor(index / COLORS.length) % PATTERNS.length];
    looks.set(product, makeLook(COLORS[index % COLORS.length], product.color, pattern));
  }
  return looks.get(product);
}

function makeLook(standard, own, pattern) {
  const tile = html("canvas", { width: TILE * TILE_SCALE, height: TILE * TILE_SCALE });
  const pen = tile.getContext("2d", { willReadFrequently: true });
  pen.scale(TILE_SCALE, TILE_SCALE);
  // A canvas passes over a value that is no color, which leaves the standard one.
  pen.fillStyle = standard;
  pen.fillStyle = own ?? standard;
  const color = pen.fillStyle;
  pen.fillRect(0, 0, TILE, TILE);
  const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
  const lightness = 0.3 * red + 0.59 * green + 0.11 * blue;
  pen.strokeStyle = lightness > 180 ? "#00000055" : "#ffffffaa";
  pen.lineCap = "round";
  pen.lineWidth = 1.2;
  pen.stroke(new Path2D(pattern));
  const tiled = pen.createPattern(tile, "repeat");
  tiled.setTransform(new DOMMatrix().scale(1 / TILE_SCALE));
  return {
    color,
    fill: pattern ? tiled : color,
    text: lightness > 125 ? "black" : "white",
    style: { background: pattern ? `${color} url(${tile.toDataURL()}) 0 0 / ${TILE}px` : color },
  };
}

const productLabel = (product) =>
  html(
    "span",
    { class: "product" },
    html("span", { class: "swatch", style: lookOf(product).style }),
    product.id,
  );
