import { type Entity, type Movement, QUARTERLY, type Trade } from "./client.ts";

const SEASON = [70, 75, 100, 125, 130, 125, 110, 105, 115, 95, 80, 70];

const PURCHASES: Trade[] = [
  {
    partner: { name: "Spaakwerk Parts B.V.", city: "Apeldoorn", country: "NL" },
    category: "Goods and materials",
    tax: "21",
    days: [5, 19],
    dueInDays: 30,
    items: [
      { name: "Puncture-proof tyre", price: 1690, quantity: [35, 55] },
      { name: "Inner tube", price: 285, quantity: [70, 120] },
      { name: "Chain", price: 940, quantity: [18, 30] },
      { name: "Brake pads, pair", price: 520, quantity: [30, 50] },
      { name: "LED light set", price: 1175, quantity: [25, 45], months: [1, 9, 10, 11, 12] },
    ],
    season: SEASON,
    creditReason: "Wrong size delivered",
    comment: "Part of this order is still to come, but they have billed all of it.",
  },
  {
    partner: { name: "Polderfiets Frames B.V.", city: "Deventer", country: "NL" },
    category: "Goods and materials",
    tax: "21",
    days: [12],
    months: [2, 3, 4, 5, 6, 9],
    dueInDays: 30,
    items: [
      { name: "City bicycle, seven gears", price: 38_500, quantity: [8, 12] },
      { name: "Electric cargo bicycle", price: 214_000, quantity: [1, 2] },
    ],
    note: "Stock for the season. Count what is unsold at the year-end.",
  },
  {
    partner: { name: "Werfkelder Property B.V.", city: "Utrecht", country: "NL" },
    category: "Rent",
    tax: "21",
    days: [1],
    dueInDays: 5,
    items: [{ name: "Monthly rent, workshop and showroom", price: 224_000 }],
  },
  {
    partner: { name: "Windkracht Elf Energy B.V.", city: "Zwolle", country: "NL" },
    category: "Utilities",
    tax: "21",
    days: [8],
    dueInDays: 14,
    items: [
      { name: "Electricity, kWh", price: 27, quantity: [820, 960] },
      { name: "Gas, cubic metre", price: 118, quantity: [110, 150] },
    ],
    season: [135, 130, 115, 100, 90, 85, 85, 80, 90, 105, 120, 135],
  },
  {
    partner: { name: "Lijnrecht Telecom B.V.", city: "Hilversum", country: "NL" },
    category: "Phone and internet",
    tax: "21",
    days: [14],
    dueInDays: 14,
    items: [{ name: "Internet and shop phone, one month", price: 5750 }],
  },
  {
    partner: { name: "Sprocketdesk Ltd", city: "Leeds", country: "GB" },
    category: "Software and subscriptions",
    tax: "reverseCharge",
    days: [3],
    months: QUARTERLY,
    dueInDays: 14,
    items: [{ name: "Workshop booking system, one quarter", price: 17_700 }],
    foreign: { currency: "GBP", rate: "117.36" },
  },
  {
    partner: { name: "Dijkwacht Insurance N.V.", city: "Amersfoort", country: "NL" },
    category: "Insurance",
    tax: "exempt",
    days: [10],
    months: QUARTERLY,
    dueInDays: 14,
    items: [{ name: "Stock and liability cover, one quarter", price: 53_820 }],
  },
];

const SALES: Trade[] = [
  {
    partner: { name: "Snelduif Couriers B.V.", city: "Utrecht", country: "NL" },
    category: "Sales of services",
    tax: "9",
    days: [26],
    dueInDays: 14,
    items: [
      { name: "Bicycle repairs, hour", price: 6200, quantity: [48, 62] },
      { name: "Replacement wheel", price: 8900, quantity: [6, 12], tax: "21", category: "Sales of goods" },
      { name: "Cargo box", price: 24_500, quantity: [1, 3], tax: "21", category: "Sales of goods" },
    ],
    note: "Sanne has agreed that they may pay in two parts if a month is heavy.",
  },
  {
    partner: { name: "Grachtzicht Hotels B.V.", city: "Utrecht", country: "NL" },
    category: "Sales of services",
    tax: "21",
    days: [2],
    dueInDays: 21,
    items: [
      { name: "Guest bicycle hire, one month", price: 4900, quantity: [62, 74] },
      { name: "Child seat hire, one month", price: 900, quantity: [6, 12] },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Kromme Rijn Campus Services B.V.", city: "Zeist", country: "NL" },
    category: "Sales of goods",
    tax: "21",
    days: [17],
    dueInDays: 30,
    items: [
      { name: "Staff bicycle, seven gears", price: 69_500, quantity: [4, 7] },
      { name: "Frame lock and chain", price: 5400, quantity: [4, 7] },
      { name: "Pannier bags, pair", price: 4650, quantity: [2, 6] },
    ],
    season: SEASON,
    creditReason: "One returned unused",
  },
];

const MOVEMENTS: Movement[] = [
  {
    counterparty: "Tapwell Payments",
    description: "Card takings, workshop",
    cashCategory: "Card and cash takings",
    days: [4, 11, 18, 25],
    amount: [245_000, 290_000],
    season: SEASON,
    includedTaxRate: 21,
  },
  {
    counterparty: "Payroll",
    description: "Net wages",
    cashCategory: "Wages and salaries",
    days: [24],
    amount: [-650_000, -620_000],
  },
  {
    counterparty: "Belastingdienst",
    description: "Payroll tax",
    cashCategory: "Taxes",
    days: [27],
    amount: [-265_000, -250_000],
  },
  {
    counterparty: "Domstad Bank",
    description: "Account fee",
    cashCategory: "Bank and card fees",
    days: [28],
    amount: [-2900, -2100],
  },
];

export const VELDKAMP_CYCLES: Entity = {
  company: { name: "Veldkamp Cycles B.V.", city: "Utrecht", country: "NL" },
  accountName: "Workshop current account",
  openingBalance: 4_391_275,
  vatReturn: { taxOffice: "Belastingdienst", everyMonths: 3 },
  trades: { expense: PURCHASES, income: SALES },
  movements: MOVEMENTS,
};
