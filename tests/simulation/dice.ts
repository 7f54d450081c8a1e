import { createHash } from "node:crypto";

/** Every choice of a run. The same name gives the same throws. */
export class Dice {
  readonly #name: string;
  #throws = 0;

  constructor(name: string) {
    this.#name = name;
  }

  bytes(length: number): Buffer {
    return createHash("shake128", { outputLength: length })
      .update(`${this.#name}/${this.#throws++}`)
      .digest();
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + (this.bytes(6).readUIntBE(0, 6) % (high - low + 1));
  }

  chance(percent: number): boolean {
    return this.between(1, 100) <= percent;
  }

  pick<Item>(items: readonly [Item, ...Item[]]): Item;
  pick<Item>(items: readonly Item[]): Item | undefined;
  pick<Item>(items: readonly Item[]): Item | undefined {
    return items.length > 0 ? items[this.between(0, items.length - 1)] : undefined;
  }

  weighted<Item extends { weight: number }>(items: readonly Item[]): Item {
    const total = items.reduce((sum, item) => sum + item.weight, 0);
    let rest = this.between(1, total);
    for (const item of items) {
      rest -= item.weight;
      if (rest <= 0) return item;
    }
    throw new Error("There is nothing to choose from.");
  }
}

/** Makes the product's random ids come from `dice`, until the returned function is called. */
export function seedIds(dice: Dice): () => void {
  Object.defineProperty(crypto, "getRandomValues", {
    configurable: true,
    value(array: ArrayBufferView): ArrayBufferView {
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength).set(dice.bytes(array.byteLength));
      return array;
    },
  });
  return () => void Reflect.deleteProperty(crypto, "getRandomValues");
}
