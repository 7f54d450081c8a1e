import type { Client, Person } from "./clients/client.ts";
import { LINDENHOF_BAKERY } from "./clients/lindenhof-bakery.ts";
import { LINDENHOF_CAFE } from "./clients/lindenhof-cafe.ts";
import { QUILLMERE_STUDIO } from "./clients/quillmere-studio.ts";
import { VELDKAMP_CYCLES } from "./clients/veldkamp-cycles.ts";
import { DEMO_PEOPLE } from "./people.ts";

export interface Firm {
  name: string;
  /** Leads every client's workspace. */
  admin: Person;
  /** An admin who has joined no workspace. */
  secondAdmin: Person;
  /** Invited to the firm, and yet to accept. */
  newcomer: Person;
  /** The demo's buttons lead into the first. */
  clients: readonly Client[];
}

const AMIRA = { name: "Amira Haddad", email: "amira@ashgrove.example" };

/** Every person and company in it is made up. */
export const DEMO_FIRM: Firm = {
  name: "Ashgrove Accounting",
  admin: DEMO_PEOPLE.accountantAdmin,
  secondAdmin: { name: "Henrik Dahl", email: "henrik@ashgrove.example" },
  newcomer: { name: "Noor Bakker", email: "noor@ashgrove.example" },
  clients: [
    {
      name: "Lindenhof Bakery",
      currency: "EUR",
      owner: DEMO_PEOPLE.clientOwner,
      member: DEMO_PEOPLE.clientMember,
      accountants: [DEMO_PEOPLE.accountant, AMIRA],
      invited: { name: "Lotte Sommer", email: "lotte@lindenhof.example" },
      approvalAbove: 500_000,
      requests: [
        "Could you send the invoice for last month's oven repair?",
        "Please photograph the receipt for the café's new chairs.",
      ],
      entities: [LINDENHOF_BAKERY, LINDENHOF_CAFE],
    },
    {
      name: "Quillmere Studio",
      currency: "GBP",
      owner: { name: "Priya Raman", email: "priya@quillmere.example" },
      accountants: [DEMO_PEOPLE.accountant],
      asking: AMIRA,
      entities: [QUILLMERE_STUDIO],
    },
    {
      name: "Veldkamp Cycles",
      currency: "EUR",
      owner: { name: "Sanne Veldkamp", email: "sanne@veldkamp.example" },
      accountants: [],
      entities: [VELDKAMP_CYCLES],
    },
  ],
};
