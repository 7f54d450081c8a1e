import { z } from "zod";
import { admissionSchema } from "../access/account.ts";
import { newPasswordSchema } from "../access/credentials.ts";
import { FIRM_ROLES, ROLES } from "../access/roles.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema, textSchema } from "../values/text.ts";
import { endpoint, nothing } from "./endpoint.ts";

export const MAX_INVITEES = 10;
export const MAX_MESSAGE_CHARS = 500;
export const INVITATION_DAYS = 14;

const invitedRoleSchema = z.enum([...ROLES, ...FIRM_ROLES]);
export type InvitedRole = z.infer<typeof invitedRoleSchema>;

/** Loose on purpose: each row is judged by itself, so that one mistyped address does not fail the others. */
export const inviteeSchema = z.object({ email: z.string(), name: z.string(), role: invitedRoleSchema });
export type Invitee = z.infer<typeof inviteeSchema>;

const batchSchema = z.object({
  invitees: z.array(inviteeSchema).min(1, "must not be empty").max(MAX_INVITEES, `must be at most ${MAX_INVITEES}`),
  message: textSchema(MAX_MESSAGE_CHARS),
});
export type Batch = z.infer<typeof batchSchema>;

/** One result for each invitee, in order. `mailed` is false if the server has no way to send mail. */
export const batchResultSchema = z.object({
  mailed: z.boolean(),
  results: z.array(z.union([z.object({ email: z.string(), link: z.string() }), z.object({ error: z.string() })])),
});
export type BatchResult = z.infer<typeof batchResultSchema>;

export const pendingInvitationSchema = z.object({
  id: idSchema,
  email: z.string(),
  name: z.string().nullable(),
  role: invitedRoleSchema,
  inviter: z.string(),
  expiresAt: z.string(),
  /** Null for someone who may neither pass this invitation on nor revoke it. */
  link: z.string().nullable(),
});
export type PendingInvitation = z.infer<typeof pendingInvitationSchema>;

export const inviteToFirm = endpoint("POST", "/firms/:firmId/invitations", batchSchema, batchResultSchema);
export const inviteToWorkspace = endpoint(
  "POST",
  "/workspaces/:workspaceId/invitations",
  batchSchema,
  batchResultSchema,
);
export const revokeInvitation = endpoint("DELETE", "/invitations/:invitationId", nothing, nothing);

/** A link that no longer works tells why, and nothing else. */
export const openInvitation = endpoint(
  "GET",
  "/invitation-links/:token",
  nothing,
  z.discriminatedUnion("state", [
    z.object({ state: z.enum(["expired", "revoked", "lapsed", "accepted", "unknown"]) }),
    z.object({
      state: z.literal("pending"),
      email: z.string(),
      name: z.string().nullable(),
      role: invitedRoleSchema,
      inviter: z.string(),
      firmName: z.string(),
      workspaceName: z.string().nullable(),
      message: z.string(),
      /** True only if the inviter knows so already. They can copy the link, and it must not tell them of strangers. */
      hasAccount: z.boolean(),
    }),
  ]),
);

const acceptedSchema = z.object({ account: admissionSchema, workspaceId: idSchema.nullable() });
export type Accepted = z.infer<typeof acceptedSchema>;

export const acceptInvitation = endpoint("POST", "/invitation-links/:token/accept", nothing, acceptedSchema);
export const signUpAndAccept = endpoint(
  "POST",
  "/invitation-links/:token/sign-up",
  z.object({ name: nameSchema, password: newPasswordSchema }),
  acceptedSchema,
);
