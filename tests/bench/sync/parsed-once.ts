const REMEMBERED = 16;

/**
 * All clients share one core, and each parsing the same bytes again would make them slower than either server. So
 * every client's bytes are compared in full with those that were parsed last, and parsed only if they are new.
 */
export function parsedOnce<Parsed>(parse: (bytes: Uint8Array) => Parsed): (bytes: Uint8Array) => Parsed {
  const recent: { bytes: Uint8Array; parsed: Parsed }[] = [];
  return (bytes) => {
    const known = recent.find((each) => each.bytes.length === bytes.length && Buffer.compare(each.bytes, bytes) === 0);
    if (known) return known.parsed;
    recent.unshift({ bytes, parsed: parse(bytes) });
    recent.splice(REMEMBERED);
    return recent[0].parsed;
  };
}
