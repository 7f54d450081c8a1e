import { type Compilable, sql } from "kysely";
import { may, type Permission } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import type { UserId } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { UPLOAD_ACTIONS } from "./upload-actions.ts";

type Milestone = "taxId" | "client" | "colleague" | "invoice" | "ownUpload" | "statement" | "category" | "close";

export interface Step {
  title: string;
  why: string;
  leadsTo: { path: string } | { action: string };
  needs: Permission;
  doneWhen: Milestone;
}

const FOR_ACCOUNTANTS: readonly Step[] = [
  {
    title: "Add the company's tax id",
    why: "It tells the client's sales from their purchases.",
    leadsTo: { path: "/settings/entities" },
    needs: "masterData.edit",
    doneWhen: "taxId",
  },
  {
    title: "Bring in the client",
    why: "They send receipts from their phone. This is ticked when they accept the invitation.",
    leadsTo: { path: "/settings/team#invite" },
    needs: "team.invite",
    doneWhen: "client",
  },
  {
    title: "Add the first documents",
    why: "PDFs, photos, e-invoices or a ZIP of them. They are read for you.",
    leadsTo: { action: UPLOAD_ACTIONS.firm },
    needs: "documents.upload",
    doneWhen: "invoice",
  },
  {
    title: "Import a bank statement",
    why: "Its payments are matched to the invoices.",
    leadsTo: { path: "/bank" },
    needs: "bank.edit",
    doneWhen: "statement",
  },
  {
    title: "Categorize an invoice",
    why: "Suggestions learn from each choice you make.",
    leadsTo: { path: "/invoices/review" },
    needs: "invoices.edit",
    doneWhen: "category",
  },
  {
    title: "Close a month",
    why: "See what is still missing, then lock the figures.",
    leadsTo: { path: "/closing" },
    needs: "closing.edit",
    doneWhen: "close",
  },
];

const FOR_CLIENTS: readonly Step[] = [
  {
    title: "Send your first receipt",
    why: "A photo is enough. With no signal, it is kept and sent later.",
    leadsTo: { action: UPLOAD_ACTIONS.client },
    needs: "documents.upload",
    doneWhen: "ownUpload",
  },
  {
    title: "Bring in a colleague",
    why: "If someone else has receipts too, they can send their own.",
    leadsTo: { path: "/settings/team#invite" },
    needs: "team.invite",
    doneWhen: "colleague",
  },
];

export function stepsFor(standing: Standing): Step[] {
  return (may(standing, "bank.read") ? FOR_ACCOUNTANTS : FOR_CLIENTS).filter(({ needs }) => may(standing, needs));
}

export function stepsTaken(userId: UserId): Compilable<Record<Milestone, boolean>> {
  const clients = sql`(select count(*) from "members" where role in ('clientOwner', 'clientMember'))`;
  return books.selectNoFrom([
    sql<boolean>`exists (select from "entities" where "taxIds"::text <> '[]')`.as("taxId"),
    sql<boolean>`${clients} > 0`.as("client"),
    sql<boolean>`${clients} > 1`.as("colleague"),
    sql<boolean>`exists (select from "documents") or exists (select from "invoices")`.as("invoice"),
    sql<boolean>`exists (select from "documents" where "uploadedBy" = ${userId})`.as("ownUpload"),
    sql<boolean>`exists (select from "transactions")`.as("statement"),
    sql<boolean>`exists (select from "lines" where "categoryId" is not null)`.as("category"),
    sql<boolean>`exists (select from "periods")`.as("close"),
  ]);
}
