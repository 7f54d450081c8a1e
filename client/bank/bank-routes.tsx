import "./bank.css";
import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { MissingPage } from "../app/missing-page.tsx";
import { useMay } from "../app/workspace-context.ts";
import { MatchPage } from "../matching/match-page.tsx";
import { useMatcher } from "../matching/use-matcher.ts";
import { useNotes } from "../notes/use-notes.ts";
import { BankPage } from "./bank-page.tsx";
import { BankWorkContext } from "./bank-work.ts";
import { StatementsPage } from "./statements-page.tsx";
import { useCashAdvice, useCashCategories } from "./use-cash-advice.ts";

export function BankRoutes(): ReactNode {
  const categories = useCashCategories();
  const work = {
    notes: useNotes(),
    categories: categories ?? [],
    advice: useCashAdvice(categories),
    findings: useMatcher(),
  };
  return (
    <BankWorkContext value={work}>
      <Switch>
        <Route path="/bank/match" component={useMay("bank.edit") ? MatchPage : MissingPage} />
        <Route path="/bank/statements" component={StatementsPage} />
        <Route path="/bank/:id?" component={BankPage} />
        <Route component={MissingPage} />
      </Switch>
    </BankWorkContext>
  );
}
