import { Landmark } from "lucide-react";
import type { ReactNode } from "react";
import { count } from "#shared/values/text.ts";
import { useEachFile } from "../files/use-each-file.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { useCommands } from "../sync/use-commands.ts";
import { formatTime } from "../ui/figures.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";
import { toast } from "../ui/toasts.tsx";
import { handInStep } from "./hand-in-step.ts";

const latest = books
  .selectFrom("deliveries")
  .leftJoin("members", "members.id", "deliveries.sentBy")
  .select(["deliveries.id", "sentAt", "arrived", "name"])
  .orderBy("sentAt", "desc")
  .limit(3);

/** A client's side of a statement: they send it, and see that it arrived. */
export function HandIn(): ReactNode {
  const deliveries = useQuery(latest);
  const { save } = useCommands();
  const eachFile = useEachFile();

  async function handIn(files: File[]): Promise<void> {
    const saved = await eachFile(files, (file) => save([handInStep(file)]));
    if (saved.length > 0) toast(`${count(saved.length, "statement")} saved.`);
  }

  const button = <FileInput buttonOnly label="Hand in a statement" icon={Landmark} onFiles={handIn} />;
  return (
    <Part title="Bank statements" lead="Only your accountants can open them." actions={button}>
      <ul className="card card-list">
        {deliveries?.map(({ id, sentAt, arrived, name }) => (
          <li key={id}>
            <span className="two-lines">
              <strong>A bank statement</strong>
              <small>{[name, formatTime(sentAt)].filter(Boolean).join(" · ")}</small>
            </span>
            <Badge tone={arrived ? "good" : "neutral"}>{arrived ? "Arrived" : "Not there yet"}</Badge>
          </li>
        ))}
      </ul>
    </Part>
  );
}
