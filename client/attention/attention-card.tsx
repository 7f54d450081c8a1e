import "./attention.css";
import type { ReactNode } from "react";
import { may } from "#shared/access/policy.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import { newId } from "#shared/values/id.ts";
import { useAccount, useDevice } from "../app/device-context.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { AttentionItem } from "../sync/outbox-schema.ts";
import { Button } from "../ui/button.tsx";
import { formatTime } from "../ui/figures.tsx";
import { Badge } from "../ui/status.tsx";
import { toastError } from "../ui/toasts.tsx";

const MOST_LINES = 8;

function Entered({ lines }: { lines: readonly string[] }): ReactNode {
  const more = lines.length > MOST_LINES ? `\n…and ${lines.length - MOST_LINES} more` : "";
  return (
    lines.length > 0 && <blockquote className="written">{lines.slice(0, MOST_LINES).join("\n") + more}</blockquote>
  );
}

/** Queues the item's command anew, with its file, and takes the item off the list. */
async function sendAgain(outbox: Outbox, item: AttentionItem, input: unknown): Promise<void> {
  if (!item.command) return;
  const envelope = { ...item.command, id: newId(), input, madeAt: new Date().toISOString() };
  const file = (await outbox.files()).find(({ commandId }) => commandId === item.fileOf);
  await outbox.add([{ workspaceId: item.workspaceId, envelope, file }], item.id);
  await outbox.dismiss([item]);
}

export function AttentionCard({ item, workspace }: { item: AttentionItem; workspace: string }): ReactNode {
  const device = useDevice();
  const standing = useAccount().workspaces.find(({ id }) => id === item.workspaceId)?.standing ?? null;
  const act = (write: (outbox: Outbox) => Promise<void>) => (): Promise<void> => device.save(write).catch(toastError);

  const isConflict = item.problem.code === "conflict";
  const input = item.problem.useMine ?? item.command?.input;
  const command = item.command && commandNamed(item.command.name, item.command.version);
  const canSend = input !== undefined && command && may(standing, command.permission);
  return (
    <li className="card attention-card stack">
      <div className="row">
        <span className="two-lines">
          <strong>{item.title}</strong>
          <small>
            {workspace} · {formatTime(item.madeAt)}
          </small>
        </span>
        <Badge tone={isConflict ? "warning" : "danger"}>{isConflict ? "Conflict" : "Not applied"}</Badge>
      </div>
      <Entered lines={item.entered} />
      <p className="written">{item.problem.reason}</p>
      <div className="row">
        {canSend && (
          <Button onClick={act((outbox) => sendAgain(outbox, item, input))}>
            {isConflict ? "Use mine" : "Try again"}
          </Button>
        )}
        <Button onClick={act((outbox) => outbox.dismiss([item]))}>{isConflict ? "Keep theirs" : "Discard"}</Button>
      </div>
    </li>
  );
}
