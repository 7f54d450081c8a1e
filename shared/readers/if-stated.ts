/** To spread into a reading, whose optional fields are left out when the document does not state them. */
export function ifStated<Key extends string, Value>(
  key: Key,
  value: Value | null | undefined,
): Partial<Record<Key, Value>> {
  const field: Partial<Record<Key, Value>> = {};
  if (value !== null && value !== undefined) field[key] = value;
  return field;
}
