// Only batches have a product's color, so that whatever merely pushes or seals stands apart.

const VEIL = "#ffffff80";
const FILLER_LOOK = makeLook(
  "#f3efe6",
  null,
  "M-2 -2L10 10M-2 2L6 10M2 -2L10 6M6 -2L10 2M-2 6L2 10",
);
const SEAL_LOOK = makeLook(INK, null, "");
const FILL_LOOK = makeLook("#d5dae1", null, "M1.5 2h1M5.5 6h1");

function parcelLook(parcel) {
  if (parcel.kind === "batch") return lookOf(parcel.product);
  if (parcel.kind === "fill") return FILL_LOOK;
  return parcel.seals ? SEAL_LOOK : FILLER_LOOK;
}

/** A product that only fillers hold has no color. */
const productName = (product) => (product.legs > 0 ? productLabel(product) : product.id);
