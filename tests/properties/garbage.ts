import fc from "fast-check";

/** `PROPERTY_RUNS=100 PROPERTY_SEED=7` searches a hundred times as long, somewhere else. */
export function runs(numRuns: number) {
  const { PROPERTY_RUNS = 1, PROPERTY_SEED = 2026 } = process.env;
  return { seed: Number(PROPERTY_SEED), numRuns: numRuns * Number(PROPERTY_RUNS) };
}

/** What parsers tend to stumble over. */
const TOKENS = [
  ...`< > </ /> & ; , . : - + ' " ( ) [ ] { } ^ ! % @@ \\ / 0 -0 1e999 NaN .5 0000-00-00 9999-12-31 2025-02-30 00000000
  99999999999999 -999999999999.99 99999999999999999999 0.00000000000000000001 &#0; &#xD800; &#x110000; &#999999; &x;
  <![CDATA[ <!-- _xD800_ _x0000_ __proto__ constructor toString JPY KWD XXX € ١٢٣ ½ İ 🧾`.split(/\s+/),
  ...["", " ", "\t", "\n", "\r", "\0", "\ufeff", "\u0301", "\u202e", "a".repeat(301), "9".repeat(101)],
];

const token = fc.constantFrom(...TOKENS);

const place = fc.noBias(fc.nat());
const step = fc.record({
  kind: fc.constantFrom("put", "add", "swap", "drop", "repeat"),
  at: place,
  from: place,
  token,
});

function mutate(text: string, unit: RegExp, { kind, at, from, token }): string {
  const parts = [...text.matchAll(unit)];
  if (parts.length === 0) return token;
  const { 0: part, index } = parts[at % parts.length];
  const by = { put: token, add: part + token, swap: parts[from % parts.length][0], drop: "", repeat: part + part }[
    kind
  ];
  return text.slice(0, index) + by + text.slice(index + part.length);
}

/** Values change most often, since a file whose structure is broken is refused before most of its reader has run. */
const unit = fc.oneof(
  { weight: 3, arbitrary: fc.constant(/(?<=>)[^<>\n]+(?=<|$)|(?<=[,;:^]|^| {2})[^<>,;:\n]+$|(?<=[,;])[^<>,;\n]+/gm) },
  { weight: 3, arbitrary: fc.constant(/\d[\d.,-]*/g) },
  { weight: 2, arbitrary: fc.constant(/<([\w:]+)[^<>]*>.*?<\/\1>|^[^<\n]+\n/gm) },
  fc.constantFrom(/\p{L}+/gu, /./gs, /.+\n?/g),
);

export function mutatedText(...samples: string[]): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(unit, step), { minLength: 1, maxLength: 4 }))
    .map(([sample, steps]) => steps.reduce((text, [unit, step]) => mutate(text, unit, step), sample));
}

export function mutatedBytes(...samples: Uint8Array[]): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
  return fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(place, byte), { maxLength: 4 }),
      fc.option(place, { freq: 2 }),
    )
    .map(([sample, changes, cut]) => {
      const bytes = Uint8Array.from(sample);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      return cut === null ? bytes : bytes.slice(0, cut % bytes.length);
    });
}

/** One value somewhere in a sample is replaced, or left out. */
export function mutatedJson(...samples: unknown[]): fc.Arbitrary<string> {
  const value = fc.oneof(token, fc.jsonValue({ maxDepth: 2 }), fc.constant(undefined));
  return fc.tuple(fc.constantFrom(...samples), place, value).map(([sample, at, by]) => {
    let values = 0;
    JSON.stringify(sample, (_, each) => (values++ < 0 ? null : each));
    let left = at % values;
    return JSON.stringify(sample, (_, each) => (left-- === 0 ? by : each)) ?? "";
  });
}

export const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.array(token, { maxLength: 30 }).map((tokens) => tokens.join("")),
);

export const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  anyText.map((text) => Buffer.from(text)),
);
