import { KeyRound, Smartphone } from "lucide-react";
import { type ReactNode, useState } from "react";
import { getTwoFactor, renewRecoveryCodes, turnOffTwoFactor } from "#shared/api/two-factor.ts";
import { count } from "#shared/values/text.ts";
import { useOnlineState } from "../../api/use-online-state.ts";
import { useAccount } from "../../app/device-context.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { formatTime } from "../../ui/figures.tsx";
import { FormDialog } from "../../ui/form-dialog.tsx";
import { Part } from "../../ui/page.tsx";
import { Notice } from "../../ui/status.tsx";
import { toast } from "../../ui/toasts.tsx";
import { OwnPasswordField } from "../own-password-field.tsx";
import { RECOVERY_CODES_STEP, RecoveryCodes } from "./recovery-codes.tsx";
import { SetUpSteps } from "./set-up-steps.tsx";

const FEW_CODES = 3;

export function TwoFactorPart(): ReactNode {
  const { user } = useAccount();
  const { state, change } = useOnlineState(getTwoFactor, {});
  const [task, setTask] = useState<"setUp" | "renew" | "turnOff">();
  const [codes, setCodes] = useState<string[]>();
  if (!state) return null;
  const { on, requiredBy } = state;
  const close = (): void => setTask(undefined);

  async function renew(field: (name: string) => string): Promise<void> {
    setCodes((await change(renewRecoveryCodes, {}, { password: field("password") })).recoveryCodes);
  }

  async function turnOff(field: (name: string) => string): Promise<void> {
    await change(turnOffTwoFactor, {}, { password: field("password") });
    toast("Two-factor sign-in is off.");
  }

  const required = requiredBy.length > 0 ? ` It is required by ${requiredBy.join(" and ")}.` : "";
  return (
    <Part
      title="Two-factor sign-in"
      lead={
        on
          ? `On. Signing in takes your password and a code.${required}`
          : "Off. With a code from an app on your phone, your password alone no longer opens your account."
      }
      actions={
        on ? (
          !required && <Button onClick={() => setTask("turnOff")}>Turn off</Button>
        ) : (
          <Button onClick={() => setTask("setUp")}>Set up</Button>
        )
      }
    >
      {on && !on.appWorks && (
        <Notice tone="warning">
          The server's key was replaced, so codes from your app no longer work. Your recovery codes still do. Replace
          the app to mend this.
        </Notice>
      )}
      {on && on.recoveryCodesLeft <= FEW_CODES && (
        <Notice tone="warning">You are running out of recovery codes. Make new ones.</Notice>
      )}
      {on && (
        <ul className="card card-list">
          <li>
            <Smartphone />
            <span className="two-lines">
              <strong>Authenticator app</strong>
              <small>Set up {formatTime(on.since)}</small>
            </span>
            <Button onClick={() => setTask("setUp")}>Replace</Button>
          </li>
          <li>
            <KeyRound />
            <span className="two-lines">
              <strong>Recovery codes</strong>
              <small>{count(on.recoveryCodesLeft, "code")} left</small>
            </span>
            <Button onClick={() => setTask("renew")}>Make new ones</Button>
          </li>
        </ul>
      )}
      {task === "setUp" && (
        <Dialog
          title={on ? "Replace your authenticator app" : "Set up two-factor sign-in"}
          lead={`This signs you out on your other devices. Their unsent work is kept.${on ? " Your old app and recovery codes stop working." : ""}`}
          onClose={close}
        >
          <SetUpSteps
            call={change}
            onCancel={close}
            onConfirmed={(made) => {
              close();
              setCodes(made);
            }}
          />
        </Dialog>
      )}
      {task === "renew" && (
        <FormDialog
          title="Make new recovery codes?"
          lead="The ones that you have now stop working."
          action="Make new codes"
          onSubmit={renew}
          onClose={close}
        >
          <OwnPasswordField />
        </FormDialog>
      )}
      {task === "turnOff" && (
        <FormDialog
          title="Turn off two-factor sign-in?"
          lead="Your password alone will open your account."
          action="Turn off"
          isDestructive
          onSubmit={turnOff}
          onClose={close}
        >
          <OwnPasswordField />
        </FormDialog>
      )}
      {/* Only its button closes it: after a stray click the codes could not be shown again. */}
      {codes && (
        <Dialog {...RECOVERY_CODES_STEP} onClose={() => {}}>
          <RecoveryCodes codes={codes} email={user.email} onSaved={() => setCodes(undefined)} />
        </Dialog>
      )}
    </Part>
  );
}
