import { ChartColumn, Contact, FileText, Landmark, Search } from "lucide-react";
import type { Workspace } from "#shared/access/account.ts";
import { may } from "#shared/access/policy.ts";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { formatAmount } from "#shared/money/format.ts";
import type { Fetch } from "../queries/ask-books.ts";
import { formatDate } from "../ui/figures.tsx";
import { type Entry, type Group, leadingTo } from "./entry.ts";
import { invoicesLike, MOST_RECORDS, namesLike, transactionsLike } from "./queries.ts";

const joined = (...parts: (string | false | null)[]): string => parts.filter(Boolean).join(" · ");

async function partnersIn(workspace: Workspace, text: string, fetch: Fetch): Promise<Entry[]> {
  return (await fetch(namesLike("partners", text))).map(({ id, name }) => ({
    ...leadingTo(`/invoices?partner=${id}`, workspace),
    label: name,
    detail: "All its invoices",
    icon: Contact,
  }));
}

async function reportsIn(workspace: Workspace, text: string, fetch: Fetch): Promise<Entry[]> {
  return (await fetch(namesLike("reports", text))).map(({ id, name }) => ({
    ...leadingTo(`/reports/${id}`, workspace),
    label: name,
    icon: ChartColumn,
  }));
}

async function invoicesIn(workspace: Workspace, text: string, fetch: Fetch): Promise<Entry[]> {
  const entries = (await fetch(invoicesLike(text))).map((invoice) => ({
    ...leadingTo(`/invoices/${invoice.id}`, workspace),
    label: invoiceTitle(invoice),
    detail: joined(invoice.voided && "Void", invoice.partner, invoice.issueDate && formatDate(invoice.issueDate)),
    figure: invoice.total === null ? undefined : formatAmount(invoice.total, invoice.currency),
    icon: FileText,
  }));
  const all = leadingTo(`/invoices?${new URLSearchParams({ search: text })}`, workspace);
  return entries.length < MOST_RECORDS
    ? entries
    : [...entries, { ...all, label: "Search the whole list", icon: Search }];
}

async function transactionsIn(workspace: Workspace, text: string, fetch: Fetch): Promise<Entry[]> {
  if (!may(workspace.standing, "bank.read")) return [];
  return (await fetch(transactionsLike(text))).map(({ id, counterparty, description, date, amount, currency }) => ({
    ...leadingTo(`/bank/${id}`, workspace),
    label: counterparty || description || "Transaction",
    detail: joined(formatDate(date), counterparty && description),
    figure: formatAmount(amount, currency),
    icon: Landmark,
  }));
}

/** The workspace that is open, a group for each kind of record. */
export async function* searchOpenBooks(workspace: Workspace, text: string, fetch: Fetch): AsyncGenerator<Group> {
  yield { heading: "Reports", entries: await reportsIn(workspace, text, fetch) };
  yield { heading: "Partners", entries: await partnersIn(workspace, text, fetch) };
  yield { heading: "Invoices", entries: await invoicesIn(workspace, text, fetch) };
  yield { heading: "Bank transactions", entries: await transactionsIn(workspace, text, fetch) };
}

/** Any other workspace, as one group under its name. */
export async function* searchOtherBooks(workspace: Workspace, text: string, fetch: Fetch): AsyncGenerator<Group> {
  const entries = [...(await partnersIn(workspace, text, fetch)), ...(await invoicesIn(workspace, text, fetch))];
  yield { heading: `In ${workspace.name}`, entries };
}
