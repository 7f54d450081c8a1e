import { type Entity, type Movement, QUARTERLY, type Trade } from "./client.ts";

const SEASON = [85, 100, 115, 105, 105, 100, 90, 75, 110, 120, 115, 80];

const PURCHASES: Trade[] = [
  {
    partner: { name: "Ropewalk Yard Workspaces Ltd", city: "Bristol", country: "GB" },
    category: "Rent",
    tax: "20",
    days: [1],
    dueInDays: 7,
    items: [{ name: "Monthly rent, studio 4", price: 185_000 }],
  },
  {
    partner: { name: "Severnlight Energy Ltd", city: "Cardiff", country: "GB" },
    category: "Utilities",
    tax: "20",
    days: [7],
    dueInDays: 14,
    items: [{ name: "Electricity, kWh", price: 26, quantity: [1250, 1450] }],
    season: [135, 130, 115, 100, 90, 85, 85, 80, 90, 105, 120, 135],
  },
  {
    partner: { name: "Cliffwire Broadband Ltd", city: "Bristol", country: "GB" },
    category: "Phone and internet",
    tax: "20",
    days: [12],
    dueInDays: 14,
    items: [{ name: "Business fibre, one month", price: 6500 }],
  },
  {
    partner: { name: "Layerloft Inc.", city: "San Francisco", country: "US" },
    category: "Software and subscriptions",
    tax: "reverseCharge",
    days: [3],
    dueInDays: 7,
    items: [{ name: "Design suite, monthly seat", price: 5500, quantity: [5, 5] }],
    foreign: { currency: "USD", rate: "78.64" },
    note: "Billed in dollars. Reverse charge: it goes in both the output and the input box of the return.",
  },
  {
    partner: { name: "Tamsin Orrell Illustration Ltd", city: "Bath", country: "GB" },
    category: "Subcontractors",
    tax: "20",
    days: [22],
    dueInDays: 14,
    items: [
      { name: "Illustration, day", price: 34_000, quantity: [3, 7] },
      { name: "Usage licence", price: 25_000 },
    ],
    season: SEASON,
    comment: "Tamsin's work was all for the cider labels, in case that matters.",
  },
  {
    partner: { name: "Inkhorn Press Ltd", city: "Stroud", country: "GB" },
    category: "Goods and materials",
    tax: "20",
    days: [16],
    months: [2, 3, 5, 6, 9, 11],
    dueInDays: 30,
    items: [
      { name: "Colour proofs, set", price: 4200, quantity: [3, 8] },
      { name: "Packaging mock-up", price: 8500, quantity: [2, 5] },
      { name: "Courier", price: 1850, quantity: [1, 3], category: "Packaging and shipping" },
    ],
    creditReason: "Proofs were off colour",
  },
  {
    partner: { name: "Harbourgate Mutual Ltd", city: "London", country: "GB" },
    category: "Insurance",
    tax: "exempt",
    days: [10],
    months: QUARTERLY,
    dueInDays: 14,
    items: [{ name: "Professional indemnity cover, one quarter", price: 41_200 }],
  },
  {
    partner: { name: "Brightdesk Supplies Ltd", city: "Swindon", country: "GB" },
    category: "Equipment",
    tax: "20",
    days: [19],
    months: [3, 9],
    dueInDays: 30,
    items: [
      { name: "Colour-accurate monitor", price: 62_900 },
      { name: "Sketchbooks and markers", price: 3450, quantity: [2, 5], category: "Office supplies" },
    ],
  },
];

const SALES: Trade[] = [
  {
    partner: { name: "Thornacre Cider Company Ltd", city: "Hereford", country: "GB" },
    category: "Sales of services",
    tax: "20",
    days: [27],
    dueInDays: 30,
    items: [
      { name: "Packaging design, day", price: 68_000, quantity: [9, 13] },
      { name: "Artwork for print, day", price: 48_000, quantity: [3, 6] },
      { name: "Photography direction, day", price: 72_000, quantity: [1, 2] },
    ],
    season: SEASON,
    creditReason: "Agreed reduction on the estimate",
    note: "They sometimes pay late. Priya would rather phone them than send a reminder.",
  },
  {
    partner: { name: "Fernhollow Health Ltd", city: "Bristol", country: "GB" },
    category: "Sales of services",
    tax: "20",
    days: [2],
    dueInDays: 14,
    items: [
      { name: "Monthly design retainer", price: 640_000 },
      { name: "Extra design work, hour", price: 9500, quantity: [4, 16] },
    ],
  },
  {
    partner: { name: "Marlpit Books Ltd", city: "Oxford", country: "GB" },
    category: "Sales of services",
    tax: "20",
    days: [15],
    dueInDays: 30,
    items: [
      { name: "Book cover design", price: 115_000, quantity: [3, 5] },
      { name: "Typesetting, page", price: 650, quantity: [220, 420] },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Nachtfalter Audio GmbH", city: "Berlin", country: "DE" },
    category: "Sales of services",
    tax: "reverseCharge",
    days: [20],
    months: [2, 5, 8, 11],
    dueInDays: 30,
    items: [
      { name: "Product website design, day", price: 78_000, quantity: [6, 10] },
      { name: "Brand workshop", price: 190_000 },
    ],
    foreign: { currency: "EUR", rate: "85.21" },
    comment: "Invoiced in euros, as their contract says.",
  },
];

const MOVEMENTS: Movement[] = [
  {
    counterparty: "Payroll",
    description: "Net salaries",
    cashCategory: "Wages and salaries",
    days: [25],
    amount: [-1_120_000, -1_090_000],
  },
  {
    counterparty: "HMRC",
    description: "PAYE and National Insurance",
    cashCategory: "Taxes",
    days: [19],
    amount: [-450_000, -430_000],
  },
  {
    counterparty: "Avonside Bank",
    description: "Account fee",
    cashCategory: "Bank and card fees",
    days: [28],
    amount: [-1800, -1200],
  },
];

export const QUILLMERE_STUDIO: Entity = {
  company: { name: "Quillmere Studio Ltd", city: "Bristol", country: "GB" },
  accountName: "Studio current account",
  openingBalance: 5_218_940,
  vatReturn: { taxOffice: "HMRC", everyMonths: 3 },
  trades: { expense: PURCHASES, income: SALES },
  movements: MOVEMENTS,
};
