import { z } from "zod";

/** Why a command, or one item of it, did not take effect. */
export const problemSchema = z.object({
  code: z.enum(["forbidden", "invalid", "refused", "conflict", "fault"]),
  reason: z.string(),
  /** The one item that this is about. Absent when the whole command was turned down. */
  entered: z.string().optional(),
  /** For a conflict: the input with which the same command replaces the other person's value. */
  useMine: z.unknown().optional(),
});

export type Problem = z.infer<typeof problemSchema>;

/** The same for a workspace that does not exist, so that the answer tells nothing. */
export const FORBIDDEN: Problem = {
  code: "forbidden",
  reason: "You do not have the right to do this in this workspace.",
};
