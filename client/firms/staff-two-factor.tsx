import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { getFirmTwoFactor, requireTwoFactor, resetTwoFactor, type StaffMember } from "#shared/api/two-factor.ts";
import type { FirmId } from "#shared/values/id.ts";
import { useOnlineState } from "../api/use-online-state.ts";
import { useDevice } from "../app/device-context.ts";
import { OwnPasswordField } from "../auth/own-password-field.tsx";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";
import { toast, toastError } from "../ui/toasts.tsx";

export function StaffTwoFactor({ firmId }: { firmId: FirmId }): ReactNode {
  const { userId } = useDevice();
  const { state, change } = useOnlineState(getFirmTwoFactor, { firmId });
  const [isAsking, setAsking] = useState(false);
  const [resetting, setResetting] = useState<StaffMember>();
  if (!state) return null;
  const { isRequired, staff } = state;
  const without = staff.filter(({ hasTwoFactor }) => !hasTwoFactor);

  async function setRequired(to: boolean): Promise<void> {
    await change(requireTwoFactor, { firmId }, { isRequired: to });
    toast(to ? "Two-factor sign-in is now required." : "Two-factor sign-in is no longer required.");
  }

  async function reset({ id, name }: StaffMember, password: string): Promise<void> {
    await change(resetTwoFactor, { firmId, userId: id }, { password });
    toast(`${name} can now sign in with their password, and set it up again.`);
  }

  function action(): ReactNode {
    if (isRequired) return <Button onClick={() => setRequired(false).catch(toastError)}>Stop requiring it</Button>;
    if (!without.some(({ id }) => id === userId)) return <Button onClick={() => setAsking(true)}>Require it</Button>;
    return (
      <Link className="button" href="/account">
        Set up yours first
      </Link>
    );
  }

  return (
    <Part
      title="Two-factor sign-in"
      lead={`${isRequired ? "Required" : "You can require it"} of the team and of every accountant in your workspaces. Clients choose for themselves.`}
      actions={action()}
    >
      <ul className="card card-list">
        {staff.map((person) => (
          <li key={person.id}>
            <Avatar name={person.name} />
            <span className="two-lines">
              <strong>{person.name}</strong>
              <small>{person.email}</small>
            </span>
            {person.hasTwoFactor && person.id !== userId && (
              <Button look="quiet" aria-label={`Reset for ${person.name}`} onClick={() => setResetting(person)}>
                Reset
              </Button>
            )}
            {person.hasTwoFactor ? (
              <Badge tone="good">On</Badge>
            ) : (
              <Badge tone={isRequired ? "warning" : "neutral"}>{isRequired ? "Not set up yet" : "Off"}</Badge>
            )}
          </li>
        ))}
      </ul>
      {isAsking && (
        <FormDialog
          title="Require two-factor sign-in?"
          lead={
            without.length === 0
              ? "Everyone has it already. Whoever joins later must set it up first."
              : `Syncing stops at once for ${without.map(({ name }) => name).join(", ")}, until they have set it up. Their unsent work waits on their devices.`
          }
          action="Require it"
          onSubmit={() => setRequired(true)}
          onClose={() => setAsking(false)}
        />
      )}
      {resetting && (
        <FormDialog
          title={`Reset two-factor sign-in for ${resetting.name}?`}
          lead="This is for someone who has lost both their app and their recovery codes. It signs them out everywhere, and their password alone then lets them back in, so make sure that it is they who ask."
          action="Reset"
          isDestructive
          onSubmit={(field) => reset(resetting, field("password"))}
          onClose={() => setResetting(undefined)}
        >
          <OwnPasswordField />
        </FormDialog>
      )}
    </Part>
  );
}
