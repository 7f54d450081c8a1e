import { MAX_INPUT_RECORDS, MAX_INPUT_VALUES } from "#shared/commands/input-size.ts";

/** Above one command's limits, so that a command just past them gets a verdict and does not block its queue. */
const MAX_RECORDS = 3 * MAX_INPUT_RECORDS;
const MAX_VALUES = 2 * MAX_INPUT_VALUES;

/** Counts without parsing: millions of empty objects cost `JSON.parse` seconds and a gigabyte. */
export function hasTooManyParts(json: string): boolean {
  let records = 0;
  let values = 0;
  let isInText = false;
  for (let at = 0; at < json.length; at++) {
    const sign = json[at];
    if (sign === '"') isInText = !isInText;
    else if (isInText) at += sign === "\\" ? 1 : 0;
    else if ((sign === "{" || sign === "[") && ++records > MAX_RECORDS) return true;
    else if (sign === "," && ++values > MAX_VALUES) return true;
  }
  return false;
}
