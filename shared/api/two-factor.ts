import { z } from "zod";
import { codeSchema, passwordSchema } from "../access/credentials.ts";
import { idSchema } from "../values/id.ts";
import { endpoint, nothing } from "./endpoint.ts";

const withPassword = z.object({ password: passwordSchema });
const recoveryCodesSchema = z.object({ recoveryCodes: z.array(z.string()) });

export const getTwoFactor = endpoint(
  "GET",
  "/account/two-factor",
  nothing,
  z.object({
    /** Null while it is off. The app stops working when the server's key is replaced. */
    on: z.object({ since: z.string(), recoveryCodesLeft: z.int(), appWorks: z.boolean() }).nullable(),
    /** The names of the firms that require it of this person. */
    requiredBy: z.array(z.string()),
  }),
);

/** Changes nothing about signing in until it is confirmed. `uri` is what the QR code holds. */
export const beginTwoFactor = endpoint(
  "POST",
  "/account/two-factor/set-up",
  withPassword,
  z.object({ key: z.string(), uri: z.string() }),
);
export const confirmTwoFactor = endpoint(
  "PUT",
  "/account/two-factor",
  z.object({ code: codeSchema }),
  recoveryCodesSchema,
);
export const renewRecoveryCodes = endpoint(
  "POST",
  "/account/two-factor/recovery-codes",
  withPassword,
  recoveryCodesSchema,
);
export const turnOffTwoFactor = endpoint("POST", "/account/two-factor/removal", withPassword, nothing);

const staffMemberSchema = z.object({ id: idSchema, name: z.string(), email: z.string(), hasTwoFactor: z.boolean() });
export type StaffMember = z.infer<typeof staffMemberSchema>;

export const getFirmTwoFactor = endpoint(
  "GET",
  "/firms/:firmId/two-factor",
  nothing,
  z.object({ isRequired: z.boolean(), staff: z.array(staffMemberSchema) }),
);
export const requireTwoFactor = endpoint(
  "PUT",
  "/firms/:firmId/two-factor",
  z.object({ isRequired: z.boolean() }),
  nothing,
);
/** The password is the admin's own. */
export const resetTwoFactor = endpoint("POST", "/firms/:firmId/staff/:userId/two-factor-reset", withPassword, nothing);
