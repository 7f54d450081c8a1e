import { Laptop } from "lucide-react";
import type { ReactNode } from "react";
import { changeName, changePassword, endDevice, listDevices } from "#shared/api/auth.ts";
import { OnlineOnly } from "../api/online-only.tsx";
import { useOnlineState } from "../api/use-online-state.ts";
import { useAccount } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatTime } from "../ui/figures.tsx";
import { Form } from "../ui/form.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";
import { toast, toastError } from "../ui/toasts.tsx";
import { NewPasswordField } from "./new-password-field.tsx";
import { TwoFactorPart } from "./two-factor/two-factor-part.tsx";

export function AccountPage(): ReactNode {
  const { user } = useAccount();
  const { state: devices, obstacle, change } = useOnlineState(listDevices, {});

  async function saveName(field: (name: string) => string): Promise<void> {
    await change(changeName, {}, { name: field("name") });
    toast("Your name was changed.");
  }

  async function savePassword(field: (name: string) => string, form: HTMLFormElement): Promise<void> {
    await change(changePassword, {}, { currentPassword: field("currentPassword"), newPassword: field("newPassword") });
    form.reset();
    toast("Your password was changed, and your other devices were signed out.");
  }

  return (
    <Page title="Your account">
      <Column>
        <OnlineOnly obstacle={obstacle}>
          <Part title="Profile">
            <Form onSubmit={saveName}>
              <div className="side-by-side">
                <Field label="Name" name="name" defaultValue={user.name} autoComplete="name" required />
                <Field label="E-mail" value={user.email} readOnly />
              </div>
              <div className="row">
                <Button type="submit">Save name</Button>
              </div>
            </Form>
          </Part>
          <Part title="Password">
            <Form onSubmit={savePassword}>
              <div className="side-by-side">
                <Field
                  label="Current password"
                  name="currentPassword"
                  type="password"
                  autoComplete="current-password"
                  required
                />
                <NewPasswordField label="New password" />
              </div>
              <div className="row">
                <Button type="submit">Change password</Button>
              </div>
            </Form>
          </Part>
          <TwoFactorPart />
          <Part
            title="Signed-in devices"
            lead="A device that you sign out here stops syncing at once. It keeps the books that it already has."
          >
            <ul className="card card-list">
              {devices?.map(({ id, name, createdAt, seenAt, isThis }) => (
                <li key={id}>
                  <Laptop />
                  <span className="two-lines">
                    <strong>{name}</strong>
                    <small>
                      Last seen {formatTime(seenAt)} · Signed in {formatTime(createdAt)}
                    </small>
                  </span>
                  {isThis ? (
                    <Badge tone="good">This device</Badge>
                  ) : (
                    <Button
                      aria-label={`Sign out ${name}`}
                      onClick={() => change(endDevice, { deviceId: id }, {}).catch(toastError)}
                    >
                      Sign out
                    </Button>
                  )}
                </li>
              ))}
            </ul>
          </Part>
        </OnlineOnly>
      </Column>
    </Page>
  );
}
