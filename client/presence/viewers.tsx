import { type ReactNode, useEffect, useState } from "react";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { type Presence, type PresenceRoomName, presenceSchema, ROOMS_PATH, roomAddress } from "#shared/notes/rooms.ts";
import type { Id } from "#shared/values/id.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { socketUrl } from "../sync/connection.ts";
import { Avatar } from "../ui/avatar.tsx";

const names = new Intl.ListFormat("en");

function useOthers(room: PresenceRoomName, viewing: Id): Presence[] {
  const { userId, engine } = useDevice();
  const isOnline = useObserved(engine.status)?.connection === "online";
  const address = roomAddress(userId, useWorkspace().id, room);
  const [provider, setProvider] = useState<WebsocketProvider>();
  const [everyone, setEveryone] = useState<Presence[]>([]);

  useEffect(() => {
    if (!isOnline) return;
    const doc = new Y.Doc();
    // Between tabs, names would arrive without the server having vouched for them.
    const joined = new WebsocketProvider(socketUrl(ROOMS_PATH), address, doc, { disableBc: true });
    const { awareness } = joined;
    awareness.on("change", () =>
      setEveryone([...awareness.getStates().values()].flatMap((state) => presenceSchema.safeParse(state).data ?? [])),
    );
    // Others take a state for news only if its clock has moved on since they saw this tab leave.
    joined.on("status", ({ status }) => status === "connected" && awareness.setLocalState(awareness.getLocalState()));
    setProvider(joined);
    return () => {
      joined.destroy();
      doc.destroy();
      setEveryone([]);
    };
  }, [address, isOnline]);
  useEffect(() => provider?.awareness.setLocalState({ viewing }), [provider, viewing]);

  const here = everyone.filter((presence) => presence.viewing === viewing && presence.userId !== userId);
  return [...new Map(here.map((presence) => [presence.userId, presence])).values()];
}

/** Who else has this invoice or transaction open. */
export function Viewers({ room, viewing }: { room: PresenceRoomName; viewing: Id }): ReactNode {
  const others = useOthers(room, viewing);
  if (others.length === 0) return null;
  const sentence = `${names.format(others.map(({ name }) => name))} ${others.length === 1 ? "is" : "are"} here too`;
  return (
    <div className="row" title={sentence}>
      {others.slice(0, 4).map(({ userId, name }) => (
        <Avatar key={userId} name={name} />
      ))}
      <small className="wide-only">{sentence}</small>
    </div>
  );
}
