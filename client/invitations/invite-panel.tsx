import "./invitations.css";
import { Plus, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import {
  type Batch,
  type BatchResult,
  type InvitedRole,
  type Invitee,
  MAX_INVITEES,
  MAX_MESSAGE_CHARS,
} from "#shared/api/invitations.ts";
import { newId } from "#shared/values/id.ts";
import { Button } from "../ui/button.tsx";
import { Form } from "../ui/form.tsx";
import { Part } from "../ui/page.tsx";
import { SentLinks } from "./sent-links.tsx";

type Row = Invitee & { key: string; error?: string };

interface RowProps {
  row: Row;
  number: number;
  roles: readonly InvitedRole[];
  onChange(row: Row): void;
  onRemove?(): void;
}

function InviteeRow({ row, number, roles, onChange, onRemove }: RowProps): ReactNode {
  const errorId = useId();
  const change = (changes: Partial<Invitee>): void => onChange({ ...row, ...changes, error: undefined });
  return (
    <div className="invitee">
      <input
        className="input"
        // biome-ignore lint/a11y/noAutofocus: only for someone who followed a link to this very form
        autoFocus={number === 1 && location.hash === "#invite"}
        inputMode="email"
        aria-label={`E-mail ${number}`}
        placeholder="name@example.com"
        aria-invalid={Boolean(row.error)}
        aria-describedby={row.error && errorId}
        value={row.email}
        onChange={(event) => change({ email: event.target.value })}
      />
      <input
        className="input"
        aria-label={`Name ${number}`}
        placeholder="Name (optional)"
        value={row.name}
        onChange={(event) => change({ name: event.target.value })}
      />
      <select
        className="input"
        aria-label={`Role ${number}`}
        value={row.role}
        onChange={(event) => change({ role: roles[event.target.selectedIndex] })}
      >
        {roles.map((role) => (
          <option key={role} value={role}>
            {ROLE_NAMES[role]}
          </option>
        ))}
      </select>
      {onRemove && <Button look="quiet" icon={X} aria-label={`Remove row ${number}`} onClick={onRemove} />}
      {row.error && (
        <p id={errorId} className="invitee-error" role="alert">
          {row.error}
        </p>
      )}
    </div>
  );
}

/** The same panel for a firm and for a workspace. A row starts with the last of `roles`, which grants the least. */
export function InvitePanel({
  roles,
  send,
}: {
  roles: readonly InvitedRole[];
  send(batch: Batch): Promise<BatchResult>;
}): ReactNode {
  const blank = (): Row => ({ key: newId(), email: "", name: "", role: roles.at(-1) ?? "clientMember" });
  const [rows, setRows] = useState(() => [blank()]);
  const [message, setMessage] = useState("");
  const [sent, setSent] = useState<BatchResult>({ mailed: false, results: [] });

  async function submit(): Promise<void> {
    const filled = rows.filter(({ email, name }) => email.trim() || name.trim());
    if (filled.length === 0) throw new Error("Enter an e-mail address.");
    const { mailed, results } = await send({ invitees: filled, message });
    const failed = filled.flatMap((row, index) => {
      const result = results[index];
      return result && "error" in result ? { ...row, error: result.error } : [];
    });
    setSent({ mailed, results: [...sent.results, ...results] });
    setRows(failed.length > 0 ? failed : [blank()]);
    if (failed.length === 0) setMessage("");
  }

  return (
    <Part title="Invite people" id="invite">
      <Form onSubmit={submit}>
        {rows.map((row, index) => (
          <InviteeRow
            key={row.key}
            row={row}
            number={index + 1}
            roles={roles}
            onChange={(changed) => setRows(rows.with(index, changed))}
            onRemove={rows.length > 1 ? () => setRows(rows.toSpliced(index, 1)) : undefined}
          />
        ))}
        <textarea
          className="input"
          aria-label="Message"
          placeholder="A message for everyone you invite now (optional)"
          rows={2}
          maxLength={MAX_MESSAGE_CHARS}
          value={message}
          onChange={(event) => setMessage(event.target.value)}
        />
        <div className="row">
          <Button icon={Plus} disabled={rows.length >= MAX_INVITEES} onClick={() => setRows([...rows, blank()])}>
            Add another
          </Button>
          <small className="pushed figure">{message && `${message.length} of ${MAX_MESSAGE_CHARS}`}</small>
          <Button type="submit" look="primary">
            {rows.length > 1 ? `Send ${rows.length} invites` : "Send invite"}
          </Button>
        </div>
      </Form>
      <SentLinks {...sent} />
    </Part>
  );
}
