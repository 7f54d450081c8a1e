/** An IBAN or another account number without its spacing. Empty if there is none. */
export function accountKey(number: string | null): string {
  return number?.toUpperCase().replace(/[^A-Z0-9]/g, "") ?? "";
}
