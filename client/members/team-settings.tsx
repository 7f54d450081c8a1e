import type { ReactNode } from "react";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { books } from "../sync/queries.ts";
import { useQuery } from "../sync/use-query.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";

export function TeamSettings(): ReactNode {
  const members = useQuery(books.selectFrom("members").selectAll().orderBy("name"));
  return (
    <Part title="Workspace members">
      <ul className="card card-list">
        {members?.map(({ id, name, email, role }) => (
          <li key={id}>
            <Avatar name={name} />
            <span className="two-lines">
              <strong>{name}</strong>
              <small>{email}</small>
            </span>
            <Badge>{ROLE_NAMES[role]}</Badge>
          </li>
        ))}
      </ul>
    </Part>
  );
}
