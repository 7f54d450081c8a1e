import { z } from "zod";
import { accountSchema, admissionSchema } from "../access/account.ts";
import { codeSchema, emailSchema, newPasswordSchema, passwordSchema } from "../access/credentials.ts";
import { roleSchema } from "../access/roles.ts";
import { nameSchema } from "../values/text.ts";
import { endpoint, nothing } from "./endpoint.ts";

export const getSession = endpoint(
  "GET",
  "/session",
  nothing,
  z.object({
    account: accountSchema.nullable(),
    /** In the account's place, for someone who must first set up two-factor sign-in. */
    twoFactorDue: z.object({ user: accountSchema.shape.user, requiredBy: z.array(z.string()) }).nullable(),
    demo: z.boolean(),
    needsSetUp: z.boolean(),
    allowsNewFirms: z.boolean(),
  }),
);
/** An account with two-factor sign-in awaits a code: the same request is then sent again with one. */
export const signIn = endpoint(
  "POST",
  "/session",
  z.object({ email: emailSchema, password: passwordSchema, code: codeSchema.optional() }),
  admissionSchema.or(z.object({ awaits: z.literal("code") })),
);
export const signOut = endpoint("DELETE", "/session", nothing, nothing);
export const signInToDemo = endpoint("POST", "/demo/session", z.object({ role: roleSchema }), admissionSchema);

const founderSchema = z.object({
  firmName: nameSchema,
  name: nameSchema,
  email: emailSchema,
  password: newPasswordSchema,
});
export type Founder = z.infer<typeof founderSchema>;

export const checkSetUpLink = endpoint("GET", "/set-up/:token", nothing, nothing);
export const setUp = endpoint("POST", "/set-up/:token", founderSchema, admissionSchema);
export const signUp = endpoint("POST", "/sign-up", founderSchema, admissionSchema);

export const askForReset = endpoint(
  "POST",
  "/password-resets",
  z.object({ email: emailSchema }),
  z.object({ mailed: z.boolean() }),
);
export const checkResetLink = endpoint(
  "GET",
  "/password-resets/:token",
  nothing,
  z.object({ email: z.string(), needsCode: z.boolean() }),
);
export const resetPassword = endpoint(
  "POST",
  "/password-resets/:token",
  z.object({ password: newPasswordSchema, code: codeSchema.optional() }),
  admissionSchema,
);

export const changeName = endpoint("PUT", "/account/name", z.object({ name: nameSchema }), nothing);
export const changePassword = endpoint(
  "PUT",
  "/account/password",
  z.object({ currentPassword: passwordSchema, newPassword: newPasswordSchema }),
  nothing,
);

const deviceSchema = z.object({
  id: z.string(),
  name: z.string(),
  createdAt: z.string(),
  seenAt: z.string(),
  isThis: z.boolean(),
});
export const listDevices = endpoint("GET", "/account/devices", nothing, z.array(deviceSchema));
export const endDevice = endpoint("DELETE", "/account/devices/:deviceId", nothing, nothing);
