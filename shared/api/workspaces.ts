import { z } from "zod";
import { roleSchema } from "../access/roles.ts";
import { endpoint, nothing } from "./endpoint.ts";
import { colleagueSchema } from "./firms.ts";
import { pendingInvitationSchema } from "./invitations.ts";

/** The parts of Settings > Team that do not sync. Each is null for a role that may not see it. */
export const getTeam = endpoint(
  "GET",
  "/workspaces/:workspaceId/team",
  nothing,
  z.object({ firmTeam: z.array(colleagueSchema).nullable(), invitations: z.array(pendingInvitationSchema).nullable() }),
);

export const changeRole = endpoint(
  "PUT",
  "/workspaces/:workspaceId/members/:userId",
  z.object({ role: roleSchema }),
  nothing,
);
export const removeFromWorkspace = endpoint("DELETE", "/workspaces/:workspaceId/members/:userId", nothing, nothing);
export const joinWorkspace = endpoint("POST", "/workspaces/:workspaceId/join", nothing, nothing);
export const requestToJoin = endpoint("POST", "/workspaces/:workspaceId/join-requests", nothing, nothing);
