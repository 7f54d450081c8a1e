import { z } from "zod";
import { firmRoleSchema } from "../access/roles.ts";
import { currencySchema } from "../money/amount.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema, textSchema } from "../values/text.ts";
import { endpoint, nothing } from "./endpoint.ts";
import { batchResultSchema, MAX_MESSAGE_CHARS, pendingInvitationSchema } from "./invitations.ts";

export const colleagueSchema = z.object({ id: idSchema, name: z.string(), email: z.string(), role: firmRoleSchema });
export type Colleague = z.infer<typeof colleagueSchema>;

export const foundFirm = endpoint("POST", "/firms", z.object({ name: nameSchema }), z.object({ id: idSchema }));

/** What every member of a firm may know: the team, and the workspaces' names. */
export const getFirm = endpoint(
  "GET",
  "/firms/:firmId",
  nothing,
  z.object({
    team: z.array(colleagueSchema),
    workspaces: z.array(z.object({ id: idSchema, name: z.string(), isRequested: z.boolean() })),
    /** Null for a plain member. */
    forAdmins: z.object({ withoutLead: z.array(idSchema), openRequests: z.int() }).nullable(),
  }),
);

const joinRequestSchema = z.object({
  id: idSchema,
  name: z.string(),
  email: z.string(),
  workspaceName: z.string(),
  createdAt: z.string(),
});
export type JoinRequest = z.infer<typeof joinRequestSchema>;

export const getFirmSettings = endpoint(
  "GET",
  "/firms/:firmId/settings",
  nothing,
  z.object({
    team: z.array(colleagueSchema),
    invitations: z.array(pendingInvitationSchema),
    joinRequests: z.array(joinRequestSchema),
  }),
);

export const changeFirmRole = endpoint(
  "PUT",
  "/firms/:firmId/members/:userId",
  z.object({ role: firmRoleSchema }),
  nothing,
);
export const removeFromFirm = endpoint("DELETE", "/firms/:firmId/members/:userId", nothing, nothing);

export const openWorkspace = endpoint(
  "POST",
  "/firms/:firmId/workspaces",
  z.object({
    name: nameSchema,
    country: z.string().regex(/^[A-Z]{2}$/, "must be a two-letter country code"),
    currency: currencySchema,
    entity: z.object({ name: nameSchema, taxIds: z.array(nameSchema).max(10) }),
    owner: z.object({ email: z.string(), name: z.string() }).nullable(),
  }),
  z.object({ id: idSchema, invitation: batchResultSchema.nullable() }),
);

export const approveJoinRequest = endpoint("POST", "/join-requests/:requestId/approval", nothing, nothing);
export const rejectJoinRequest = endpoint(
  "POST",
  "/join-requests/:requestId/rejection",
  z.object({ reason: textSchema(MAX_MESSAGE_CHARS).min(1, "must not be empty") }),
  z.object({ mailed: z.boolean() }),
);
