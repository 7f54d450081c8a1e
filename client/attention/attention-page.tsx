import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { titleOf } from "../sync/attention-items.ts";
import type { Contents, Outbox } from "../sync/outbox.ts";
import type { Facts } from "../sync/outbox-schema.ts";
import { useOutbox } from "../sync/use-outbox.ts";
import { Empty } from "../ui/empty.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { AttentionCard } from "./attention-card.tsx";
import { DemoConflict } from "./demo-conflict.tsx";
import { DownloadUnsentButton } from "./download-unsent-button.tsx";
import { workspaceName } from "./workspace-names.ts";

const MOST_SHOWN = 100;

type Unsent = Contents & { facts: Facts };

async function readUnsent(outbox: Outbox): Promise<Unsent> {
  return { ...(await outbox.contents()), facts: await outbox.facts() };
}

function waitingIn({
  commands,
  notes,
  files,
}: Unsent): { key: string; workspaceId: string; title: string; detail?: string }[] {
  return [
    ...commands.map((each) => ({
      ...each,
      key: each.envelope.id,
      title: titleOf(each),
      detail: each.entered?.join("; "),
    })),
    ...notes.map((each) => ({ ...each, key: each.stamp, title: `Write a note on ${each.subject}`, detail: each.text })),
    ...files
      .filter(({ state }) => state === "ready")
      .map((each) => ({ ...each, key: each.commandId, title: "Send a file", detail: each.name })),
  ];
}

function Rest({ total }: { total: number }): ReactNode {
  return total > MOST_SHOWN && <p className="muted">…and {(total - MOST_SHOWN).toLocaleString()} more.</p>;
}

export function AttentionPage(): ReactNode {
  const unsent = useOutbox(readUnsent);
  if (!unsent) return null;
  const items = unsent.attention.toSorted((a, b) => b.madeAt.localeCompare(a.madeAt));
  const waiting = waitingIn(unsent);
  if (items.length + waiting.length === 0) {
    return (
      <Page title="Needs your attention">
        <Empty
          icon={CircleCheck}
          title="Nothing needs your attention"
          text="If a change of yours cannot be applied, it is kept here with the reason."
        >
          <DemoConflict />
        </Empty>
      </Page>
    );
  }
  return (
    <Page title="Needs your attention" actions={<DownloadUnsentButton />}>
      <Column isPlainText>
        {items.length > 0 && (
          <Part title="Not applied" lead="These changes are not in the books. They stay here until you decide.">
            <ul className="stack">
              {items.slice(0, MOST_SHOWN).map((item) => (
                <AttentionCard key={item.id} item={item} workspace={workspaceName(unsent.facts, item.workspaceId)} />
              ))}
            </ul>
            <Rest total={items.length} />
          </Part>
        )}
        {waiting.length > 0 && (
          <Part
            title="Waiting to be sent"
            lead="Saved on this device. They go by themselves when the server can be reached."
          >
            <ul className="card card-list">
              {waiting.slice(0, MOST_SHOWN).map(({ key, workspaceId, title, detail }) => (
                <li key={key}>
                  <span className="two-lines">
                    <strong>{title}</strong>
                    <small>{detail}</small>
                  </span>
                  <small className="wide-only">{workspaceName(unsent.facts, workspaceId)}</small>
                </li>
              ))}
            </ul>
            <Rest total={waiting.length} />
          </Part>
        )}
      </Column>
    </Page>
  );
}
