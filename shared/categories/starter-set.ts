import type { InputOf } from "../commands/command.ts";
import { idForName } from "../commands/named-rows.ts";
import type { Direction } from "../invoices/direction.ts";
import type { createCategory } from "./commands.ts";
import { categories } from "./tables.ts";

const STARTERS: Record<Direction, Record<string, string>> = {
  income: { 4000: "Sales of goods", 4100: "Sales of services", 4900: "Other income" },
  expense: {
    5000: "Goods and materials",
    5100: "Subcontractors",
    5200: "Packaging and shipping",
    6000: "Rent",
    6100: "Utilities",
    6150: "Cleaning and waste",
    6200: "Repairs and maintenance",
    6300: "Insurance",
    6400: "Vehicles and fuel",
    6500: "Travel",
    6550: "Meals and entertainment",
    6600: "Advertising and marketing",
    6700: "Office supplies",
    6750: "Phone and internet",
    6800: "Software and subscriptions",
    6850: "Equipment",
    6900: "Legal and accounting",
    6950: "Training",
    7000: "Bank and card fees",
    7900: "Other expenses",
  },
};

/** The categories that a new workspace starts with. */
export function starterCategories(): InputOf<typeof createCategory>[] {
  return (["income", "expense"] as const).flatMap((direction) =>
    Object.entries(STARTERS[direction]).map(([code, name]) => ({
      id: idForName(categories, name, []),
      name,
      code,
      direction,
    })),
  );
}
