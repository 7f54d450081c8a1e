import "./two-factor.css";
import { Copy, Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { toast } from "../../ui/toasts.tsx";

export const RECOVERY_CODES_STEP = {
  title: "Save your recovery codes",
  lead: "If you lose your phone, each of these signs you in once. Keep them somewhere else: they are not shown again.",
};

interface Props {
  codes: readonly string[];
  email: string;
  onSaved(): void;
}

export function RecoveryCodes({ codes, email, onSaved }: Props): ReactNode {
  const text = `Counterfoil recovery codes for ${email} at ${location.host}\nEach works once.\n\n${codes.join("\n")}\n`;
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => toast("The recovery codes were copied."),
      () => toast("The browser did not allow copying. Download the codes instead.", { isError: true }),
    );
  return (
    <>
      <ul className="card secret-text recovery-codes" aria-label="Recovery codes">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="row">
        <Button icon={Copy} onClick={copy} autoFocus>
          Copy
        </Button>
        <Button icon={Download} onClick={() => download(new Blob([text]), "counterfoil-recovery-codes.txt")}>
          Download
        </Button>
      </div>
      <Button look="primary" onClick={onSaved}>
        I have saved them
      </Button>
    </>
  );
}
