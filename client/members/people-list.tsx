import { type ReactNode, useState } from "react";
import { type FirmRole, ROLE_NAMES, type Role } from "#shared/access/roles.ts";
import type { UserId } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Badge } from "../ui/status.tsx";
import { toast, toastError } from "../ui/toasts.tsx";

interface Person<Of> {
  id: UserId;
  name: string;
  email: string;
  role: Of;
}

interface Management<Of> {
  roles: readonly Of[];
  /** The firm's or the workspace's name. */
  place: string;
  consequence: string;
  changeRole(userId: UserId, role: Of): Promise<unknown>;
  remove(userId: UserId): Promise<unknown>;
}

/** A firm's or a workspace's people. Without `manage` it is read-only. */
export function PeopleList<Of extends Role | FirmRole>(props: {
  people: readonly Person<Of>[];
  manage?: Management<Of> | false;
}): ReactNode {
  const { people, manage } = props;
  const { userId } = useDevice();
  const [leaving, setLeaving] = useState<Person<Of>>();

  function controls({ roles, changeRole }: Management<Of>, person: Person<Of>): ReactNode {
    const choose = (role = person.role): Promise<void> =>
      changeRole(person.id, role).then(
        () => toast(`${person.name} is now ${ROLE_NAMES[role].toLowerCase()}.`),
        toastError,
      );
    return (
      <span className="row person-controls">
        <select
          className="input"
          aria-label={`Role of ${person.name}`}
          value={person.role}
          onChange={(event) => choose(roles[event.target.selectedIndex])}
        >
          {roles.map((role) => (
            <option key={role} value={role}>
              {ROLE_NAMES[role]}
            </option>
          ))}
        </select>
        <Button
          look="quiet"
          aria-label={person.id === userId ? "Leave" : `Remove ${person.name}`}
          onClick={() => setLeaving(person)}
        >
          {person.id === userId ? "Leave" : "Remove"}
        </Button>
      </span>
    );
  }

  return (
    <>
      <ul className="card card-list">
        {people.map((person) => (
          <li key={person.id} className="person">
            <Avatar name={person.name} />
            <span className="two-lines">
              <strong>
                {person.name} {person.id === userId && <small>(you)</small>}
              </strong>
              <small>{person.email}</small>
            </span>
            {manage ? controls(manage, person) : <Badge>{ROLE_NAMES[person.role]}</Badge>}
          </li>
        ))}
      </ul>
      {manage && leaving && (
        <FormDialog
          title={leaving.id === userId ? `Leave ${manage.place}?` : `Remove ${leaving.name} from ${manage.place}?`}
          lead={manage.consequence}
          action={leaving.id === userId ? "Leave" : "Remove"}
          isDestructive
          onSubmit={async () => void (await manage.remove(leaving.id))}
          onClose={() => setLeaving(undefined)}
        />
      )}
    </>
  );
}
