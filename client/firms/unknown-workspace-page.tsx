import { LockKeyhole } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { getFirm } from "#shared/api/firms.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { OnlineOnly } from "../api/online-only.tsx";
import { useOnlineState } from "../api/use-online-state.ts";
import { useAccount, useDevice, useObserved } from "../app/device-context.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { Empty } from "../ui/empty.tsx";
import { Column, Page } from "../ui/page.tsx";
import type { Firm } from "./firm-path.ts";
import { RequestButton } from "./join-buttons.tsx";

/** For going to a workspace that the server has just granted, and that this device is about to hear of. */
export const JUST_JOINED = { state: { justJoined: true } };
const HEARING_MS = 5000;

function InFirms({ id, firms: [firm, ...others] }: { id: WorkspaceId; firms: readonly Firm[] }): ReactNode {
  return firm ? <InFirm id={id} firm={firm} others={others} /> : <MissingPage />;
}

function InFirm({ id, firm, others }: { id: WorkspaceId; firm: Firm; others: readonly Firm[] }): ReactNode {
  const { state, obstacle, change } = useOnlineState(getFirm, { firmId: firm.id });
  const workspace = state?.workspaces.find((each) => each.id === id);
  if (!workspace) return (state || obstacle) && <InFirms id={id} firms={others} />;
  return (
    <Page title={workspace.name}>
      <Column>
        <OnlineOnly obstacle={obstacle}>
          <Empty
            icon={LockKeyhole}
            title="You are not a member of this workspace"
            text={`An admin of ${firm.name} can let you in.`}
          >
            <RequestButton workspace={workspace} change={change} />
          </Empty>
        </OnlineOnly>
      </Column>
    </Page>
  );
}

/** A workspace that is not the user's. A member of its firm learns its name and may ask to join. Others learn nothing. */
export function UnknownWorkspacePage({ id }: { id: WorkspaceId }): ReactNode {
  const status = useObserved(useDevice().engine.status);
  const { firms } = useAccount();
  const [isExpected, setExpected] = useState(Boolean(history.state?.justJoined));
  useEffect(() => {
    const timer = setTimeout(() => setExpected(false), HEARING_MS);
    return () => clearTimeout(timer);
  }, []);

  const mayStillHear =
    !status || status.connection === "connecting" || (status.connection === "online" && !status.isCaughtUp);
  if (isExpected || mayStillHear) {
    return (
      <div className="empty">
        <progress aria-label="Opening the workspace" />
      </div>
    );
  }
  return <InFirms id={id} firms={firms} />;
}
