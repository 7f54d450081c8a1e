import type { ComponentProps, ReactNode } from "react";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Form } from "./form.tsx";

interface Props extends Omit<ComponentProps<typeof Dialog>, "children"> {
  action: string;
  isDestructive?: boolean;
  /** Something must be mended or chosen first. */
  isBlocked?: boolean;
  /** The dialog closes when this resolves, and shows what it throws. */
  onSubmit(field: (name: string) => string): Promise<void>;
  children?: ReactNode;
}

export function FormDialog({ action, isDestructive, isBlocked, onSubmit, children, ...dialog }: Props): ReactNode {
  return (
    <Dialog {...dialog}>
      <Form onSubmit={(field) => onSubmit(field).then(dialog.onClose)}>
        {children}
        <div className="row dialog-actions">
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" disabled={isBlocked} look={isDestructive ? "danger" : "primary"}>
            {action}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
