import { z } from "zod";
import { currencySchema } from "../money/amount.ts";
import { idSchema } from "../values/id.ts";
import { firmRoleSchema, ROLES } from "./roles.ts";

const workspaceSchema = z.object({
  id: idSchema,
  firmId: idSchema,
  firmName: z.string(),
  name: z.string(),
  country: z.string(),
  currency: currencySchema,
  standing: z.enum([...ROLES, "guest"]),
});

/** Who is signed in, and every workspace that they may open. */
export const accountSchema = z.object({
  user: z.object({ id: idSchema, name: z.string(), email: z.string() }),
  firms: z.array(z.object({ id: idSchema, name: z.string(), role: firmRoleSchema })),
  workspaces: z.array(workspaceSchema),
});

/** What signing in leads to. Someone who must first set up two-factor sign-in can do nothing else. */
export const admissionSchema = accountSchema.or(z.object({ awaits: z.literal("twoFactorSetUp") }));

export type Account = z.infer<typeof accountSchema>;
export type Admission = z.infer<typeof admissionSchema>;
export type User = Account["user"];
export type Workspace = z.infer<typeof workspaceSchema>;
