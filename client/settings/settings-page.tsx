import "./settings.css";
import type { ComponentType, ReactNode } from "react";
import { Redirect, useRoute } from "wouter";
import { may, type Permission } from "#shared/access/policy.ts";
import { MissingPage } from "../app/missing-page.tsx";
import { useWorkspace } from "../app/workspace-context.ts";
import { BankSettings } from "../bank/bank-settings.tsx";
import { CategorySettings } from "../categories/category-settings.tsx";
import { TeamSettings } from "../members/team-settings.tsx";
import { EntitySettings, PartnerSettings } from "../parties/party-settings.tsx";
import { RateSettings } from "../rates/rate-settings.tsx";
import { RuleSettings } from "../suggestions/rule-settings.tsx";
import { Column, Page } from "../ui/page.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { StorageSettings } from "../viewer/storage-settings.tsx";

const TABS: { name: string; needs: Permission; content: ComponentType }[] = [
  { name: "Team", needs: "books.read", content: TeamSettings },
  { name: "Categories", needs: "masterData.view", content: CategorySettings },
  { name: "Partners", needs: "masterData.view", content: PartnerSettings },
  { name: "Entities", needs: "masterData.view", content: EntitySettings },
  { name: "Rules", needs: "masterData.view", content: RuleSettings },
  { name: "Bank", needs: "bank.read", content: BankSettings },
  { name: "Rates", needs: "masterData.view", content: RateSettings },
  { name: "Storage", needs: "masterData.view", content: StorageSettings },
];

export function SettingsPage(): ReactNode {
  const { standing } = useWorkspace();
  const tabs = TABS.filter(({ needs }) => may(standing, needs)).map((tab) => ({
    ...tab,
    path: `/settings/${tab.name.toLowerCase()}`,
  }));
  const chosen = useRoute("/settings/:tab")[1]?.tab;
  if (!chosen) return <Redirect to="/settings/team" replace />;
  const current = tabs.find(({ path }) => path === `/settings/${chosen}`);
  if (!current) return <MissingPage />;
  return (
    <Page title="Settings">
      {tabs.length > 1 && <Tabs tabs={tabs} current={current} />}
      <Column>
        <current.content />
      </Column>
    </Page>
  );
}
