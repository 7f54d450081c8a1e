/** In lower case and without accents, which banks drop. */
export function plain(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "");
}

/** An IBAN or another account number without its spacing. Empty if there is none. */
export function accountKey(number: string | null): string {
  return number?.toUpperCase().replace(/[^A-Z0-9]/g, "") ?? "";
}
