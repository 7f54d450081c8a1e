import { CloudDownload, CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { useDevice, useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { Empty } from "../ui/empty.tsx";

function Waiting(): ReactNode {
  const status = useObserved(useDevice().engine.status);
  const { id, name } = useWorkspace();
  if (status && status.connection !== "online" && status.connection !== "connecting") {
    const text =
      "The download continues by itself when the server can be reached. From then on they are here offline too.";
    return <Empty icon={CloudOff} title="These books are not on this device yet" text={text} />;
  }
  return (
    <Empty
      icon={CloudDownload}
      title={status ? `Downloading ${name}` : `Opening ${name}`}
      text="The books are kept on this device, so they work offline."
    >
      <progress aria-label="Progress" value={status?.workspaces[id]?.progress || undefined} />
    </Empty>
  );
}

/** Half a snapshot would show wrong totals, so the books appear only when they are whole. */
export function WhenReady({
  isExpected,
  frame,
  children,
}: {
  /** They were whole when the app was last open, so the children need not wait for the engine to say so. */
  isExpected?: boolean;
  frame?(waiting: ReactNode): ReactNode;
  children: ReactNode;
}): ReactNode {
  const status = useObserved(useDevice().engine.status);
  const { id } = useWorkspace();
  if (status ? status.workspaces[id]?.ready : isExpected) return children;
  return frame ? frame(<Waiting />) : <Waiting />;
}
