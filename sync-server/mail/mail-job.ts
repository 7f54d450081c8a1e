import { z } from "zod";
import { idSchema } from "#shared/values/id.ts";
import { enqueue, type JobKind } from "../jobs/queue.ts";
import type { Work } from "../sync/transact.ts";

/** Only what a mail is about is queued. It is written when it is sent, so that the queue holds no link. */
const mailSchema = z.discriminatedUnion("about", [
  z.object({ about: z.enum(["invitation", "decision", "reset"]), id: idSchema }),
  z.object({ about: z.literal("joinRequest"), id: idSchema, to: idSchema }),
  z.object({
    about: z.literal("twoFactor"),
    id: idSchema,
    change: z.enum(["setUp", "newCodes", "turnedOff", "reset"]),
  }),
]);

export type QueuedMail = z.infer<typeof mailSchema>;

/** With the queue's pauses, about three days. */
export const SEND_MAIL: JobKind<QueuedMail> = { name: "send-mail", payload: mailSchema, maxAttempts: 80 };

export function queueMail(work: Work, mail: QueuedMail): Promise<void> {
  return enqueue(work, SEND_MAIL, mail);
}
