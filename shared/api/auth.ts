import { z } from "zod";
import { accountSchema } from "../access/account.ts";
import { emailSchema, newPasswordSchema, passwordSchema } from "../access/credentials.ts";
import { roleSchema } from "../access/roles.ts";
import { nameSchema } from "../values/text.ts";
import { endpoint, nothing } from "./endpoint.ts";

export const getSession = endpoint(
  "GET",
  "/session",
  nothing,
  z.object({
    account: accountSchema.nullable(),
    demo: z.boolean(),
    needsSetUp: z.boolean(),
    allowsNewFirms: z.boolean(),
  }),
);
export const signIn = endpoint(
  "POST",
  "/session",
  z.object({ email: emailSchema, password: passwordSchema }),
  accountSchema,
);
export const signOut = endpoint("DELETE", "/session", nothing, nothing);
export const signInToDemo = endpoint("POST", "/demo/session", z.object({ role: roleSchema }), accountSchema);

const founderSchema = z.object({
  firmName: nameSchema,
  name: nameSchema,
  email: emailSchema,
  password: newPasswordSchema,
});
export type Founder = z.infer<typeof founderSchema>;

export const checkSetUpLink = endpoint("GET", "/set-up/:token", nothing, nothing);
export const setUp = endpoint("POST", "/set-up/:token", founderSchema, accountSchema);
export const signUp = endpoint("POST", "/sign-up", founderSchema, accountSchema);

export const askForReset = endpoint(
  "POST",
  "/password-resets",
  z.object({ email: emailSchema }),
  z.object({ mailed: z.boolean() }),
);
export const checkResetLink = endpoint("GET", "/password-resets/:token", nothing, z.object({ email: z.string() }));
export const resetPassword = endpoint(
  "POST",
  "/password-resets/:token",
  z.object({ password: newPasswordSchema }),
  accountSchema,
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
