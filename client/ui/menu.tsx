import "./popup.css";
import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

interface Props {
  heading?: string;
  items: { label: string; icon: LucideIcon; onSelect(): void }[];
  startsOpen?: boolean;
  children: ReactElement;
}

export function Menu({ heading, items, startsOpen, children }: Props): ReactNode {
  return (
    <DropdownMenu.Root modal={false} defaultOpen={startsOpen}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup popup-list" align="start" sideOffset={4} collisionPadding={8}>
          {heading && <DropdownMenu.Label className="popup-note">{heading}</DropdownMenu.Label>}
          {items.map(({ label, icon: Icon, onSelect }) => (
            <DropdownMenu.Item key={label} className="popup-item" onSelect={onSelect}>
              <Icon />
              {label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
