import "./two-factor.css";
import { type ReactNode, useState } from "react";
import type { AnswerOf } from "#shared/api/endpoint.ts";
import { beginTwoFactor, confirmTwoFactor } from "#shared/api/two-factor.ts";
import type { Call } from "../../api/call.ts";
import { Declined } from "../../api/request.ts";
import { Button } from "../../ui/button.tsx";
import { Field } from "../../ui/field.tsx";
import { Form } from "../../ui/form.tsx";
import { OwnPasswordField } from "../own-password-field.tsx";
import { QrCode } from "./qr-code.tsx";

interface Props {
  call: Call;
  onCancel?(): void;
  onConfirmed(recoveryCodes: string[]): void;
}

/** The password, then the key and a first code from it. */
export function SetUpSteps({ call, onCancel, onConfirmed }: Props): ReactNode {
  const [draft, setDraft] = useState<AnswerOf<typeof beginTwoFactor>>();

  async function submit(field: (name: string) => string): Promise<void> {
    if (!draft) return setDraft(await call(beginTwoFactor, {}, { password: field("password") }));
    try {
      onConfirmed((await call(confirmTwoFactor, {}, { code: field("code") })).recoveryCodes);
    } catch (error) {
      if (error instanceof Declined && error.status === 410) setDraft(undefined);
      throw error;
    }
  }

  const goOn = (
    <Button type="submit" look="primary">
      {draft ? "Confirm" : "Continue"}
    </Button>
  );
  return (
    <Form onSubmit={submit}>
      {draft ? (
        <>
          <p>Scan this with an authenticator app, or type the key into it.</p>
          <QrCode text={draft.uri} label="QR code for your authenticator app" />
          <output className="card secret-text" aria-label="Key">
            {draft.key.replace(/.{4}(?!$)/g, "$& ")}
          </output>
          <Field
            label="Code from the app"
            name="code"
            inputMode="numeric"
            autoComplete="one-time-code"
            autoFocus
            required
          />
        </>
      ) : (
        <OwnPasswordField />
      )}
      {onCancel ? (
        <div className="row dialog-actions">
          <Button onClick={onCancel}>Cancel</Button>
          {goOn}
        </div>
      ) : (
        goOn
      )}
    </Form>
  );
}
