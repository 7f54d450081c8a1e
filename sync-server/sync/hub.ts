import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { createCommitter } from "./committer.ts";
import { DeviceSession } from "./device-session.ts";
import { Feed } from "./feed.ts";
import type { Listener, Peer } from "./peer.ts";

export type Hub = (userId: UserId, peer: Peer) => Listener;

/** The sync server without its network: give it a signed-in user and a peer, and it speaks the protocol. */
export function createHub(core: Core, { rowsPerPage = 2000 } = {}): Hub {
  const feeds = new Map<WorkspaceId, Feed>();
  core.signals.on("workspaceChanged", (workspaceId) => void feeds.get(workspaceId)?.wake());

  function feedOf(workspaceId: WorkspaceId): Feed {
    const feed = feeds.get(workspaceId) ?? new Feed(core, workspaceId, () => feeds.delete(workspaceId));
    feeds.set(workspaceId, feed);
    return feed;
  }

  const parts = { core, commit: createCommitter(core), feedOf, rowsPerPage };
  return (userId, peer) => new DeviceSession(parts, userId, peer);
}
