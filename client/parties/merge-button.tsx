import { type ReactNode, useState } from "react";
import { mergePartners } from "#shared/parties/merge.ts";
import type { Party } from "#shared/parties/tables.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Picker } from "../ui/picker.tsx";
import { partyChoices } from "./use-parties.ts";

export function MergeButton({ partner, partners }: { partner: Party; partners: readonly Party[] }): ReactNode {
  const { save } = useCommands();
  const [into, setInto] = useState<Party>();
  const others = partners.filter(({ id }) => id !== partner.id);
  return (
    <>
      <Picker
        label="Merge into"
        choices={partyChoices(others)}
        onPick={(id) => setInto(others.find((other) => other.id === id))}
      >
        <Button look="quiet" aria-label={`Merge ${partner.name}`}>
          Merge
        </Button>
      </Picker>
      {into && (
        <FormDialog
          title={`Merge ${partner.name} into ${into.name}?`}
          lead={`${into.name} gets its invoices, rules, names and tax ids. This cannot be undone.`}
          action="Merge"
          onSubmit={async () => save([step(mergePartners, { id: partner.id, intoId: into.id })])}
          onClose={() => setInto(undefined)}
        />
      )}
    </>
  );
}
