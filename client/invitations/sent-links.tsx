import "./invitations.css";
import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import type { BatchResult } from "#shared/api/invitations.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/status.tsx";
import { toast } from "../ui/toasts.tsx";

export function CopyLinkButton({ email, link }: { email: string; link: string }): ReactNode {
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(link).then(
      () => toast(`The link for ${email} was copied.`),
      () => toast(`The browser did not allow copying. The link is:\n${link}`, { isError: true }),
    );
  return (
    <Button icon={Copy} aria-label={`Copy link for ${email}`} onClick={copy}>
      <span className="wide-only">Copy link</span>
    </Button>
  );
}

/** The links just made, for when mail does not arrive or cannot be sent. */
export function SentLinks({ mailed, results }: BatchResult): ReactNode {
  const sent = results.filter((result) => "link" in result);
  if (sent.length === 0) return null;
  return (
    <div className="stack" role="status">
      <Notice tone={mailed ? "good" : "warning"}>
        {mailed
          ? "The e-mail is on its way. If it does not arrive, pass the link on yourself."
          : "No e-mail was sent, because this server is not set up to send mail. Pass the link on yourself."}
      </Notice>
      {sent.map(({ email, link }) => (
        <div key={email} className="sent-link">
          <span className="clipped">{email}</span>
          <input
            className="input"
            aria-label={`Link for ${email}`}
            value={link}
            readOnly
            onFocus={(event) => event.target.select()}
          />
          <CopyLinkButton email={email} link={link} />
        </div>
      ))}
    </div>
  );
}
