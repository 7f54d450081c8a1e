import { z } from "zod";

/** A calendar date as YYYY-MM-DD. It has no time zone, so it is never passed through a local `Date`. */
export type BusinessDate = string;

export const dateSchema = z.iso.date("must be a real date");
