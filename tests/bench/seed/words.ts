const words = (text: string) => text.split(" ");

const PLACES = words(
  "Auental Birkenau Calder Dornbach Eschfeld Farnley Grünau Haselberg Isenbruck Juniper Kaltenborn Lindow Marrow Nesselrode Oakmere Pfalzgraf Quarry Rosenhain Sallow Tannbach Ulmen Verden Wexcombe Yarrow Zeisig",
);
const TRADES = words(
  "Mill Dairy Logistics Packaging Energy Motors Print Systems Hotel Timber Foods Cleaning Tools Media Textiles Glass Orchards Electrics Couriers Roastery",
);
const KINDS = words("Organic Standard Premium Recycled Express Monthly Bulk Spare Coated Frozen Annual Compact Heavy");
const GOODS = words(
  "flour butter cartons labels diesel toner licences filters gloves yeast delivery repairs hosting paper sugar crates cables detergent coffee rental training leaflets tyres aprons trays nuts cocoa lamps shelving inspection catering",
);

export const sampleWords = {
  /** Distinct for the first 500. */
  partner: (n: number) => `${PLACES[n % PLACES.length]} ${TRADES[Math.floor(n / PLACES.length) % TRADES.length]}`,
  article: (n: number) => `${KINDS[n % KINDS.length]} ${GOODS[n % GOODS.length]}`,
};
