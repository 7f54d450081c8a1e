import { z } from "zod";
import type { Field } from "../commands/edit-command.ts";

export const DIRECTIONS = ["expense", "income"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const DIRECTION_NAMES: Record<Direction, string> = { expense: "Expense", income: "Income" };

export const directionField: Field<Direction> = {
  label: "direction",
  schema: z.enum(DIRECTIONS),
  show: (_, direction) => DIRECTION_NAMES[direction],
};
