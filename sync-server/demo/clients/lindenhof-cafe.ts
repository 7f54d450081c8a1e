import { type Entity, type Movement, QUARTERLY, type Trade } from "./client.ts";

const SEASON = [80, 84, 94, 104, 114, 118, 116, 100, 108, 100, 94, 108];

const PURCHASES: Trade[] = [
  {
    partner: { name: "Schwarzkiesel Coffee Roasters GmbH", city: "Rosenheim", country: "DE" },
    category: "Goods and materials",
    tax: "7",
    days: [9],
    dueInDays: 14,
    items: [
      { name: "Espresso blend, 1 kg", price: 1980, quantity: [38, 50] },
      { name: "Filter coffee, 1 kg", price: 1790, quantity: [8, 14] },
      { name: "Loose-leaf tea, 500 g", price: 1640, quantity: [3, 6] },
      { name: "Machine cleaner, tub", price: 1890, quantity: [1, 2], tax: "19", category: "Cleaning and waste" },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Quellfrisch Drinks KG", city: "Dachau", country: "DE" },
    category: "Goods and materials",
    tax: "19",
    days: [16],
    dueInDays: 14,
    items: [
      { name: "Mineral water, crate", price: 780, quantity: [22, 34] },
      { name: "Apple spritzer, crate", price: 1390, quantity: [14, 24] },
      { name: "Oat drink, case of 12", price: 1860, quantity: [8, 14] },
      { name: "Mulled punch, 10 l", price: 2900, quantity: [5, 9], months: [11, 12] },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Gaertnerhof Lettings GmbH", city: "Munich", country: "DE" },
    category: "Rent",
    tax: "19",
    days: [1],
    dueInDays: 3,
    items: [{ name: "Monthly rent, café and terrace", price: 218_000 }],
  },
  {
    partner: { name: "Isarlicht Energy GmbH", city: "Munich", country: "DE" },
    category: "Utilities",
    tax: "19",
    days: [6],
    dueInDays: 14,
    items: [{ name: "Electricity, kWh", price: 29, quantity: [1150, 1350] }],
    season: [135, 130, 115, 100, 90, 85, 85, 80, 90, 105, 120, 135],
  },
  {
    partner: { name: "Bonfix Tills GmbH", city: "Berlin", country: "DE" },
    category: "Software and subscriptions",
    tax: "19",
    days: [4],
    dueInDays: 7,
    items: [{ name: "Till software, two terminals", price: 7800 }],
  },
  {
    partner: { name: "Funkfaden Telecom GmbH", city: "Cologne", country: "DE" },
    category: "Phone and internet",
    tax: "19",
    days: [15],
    dueInDays: 10,
    items: [{ name: "Business fibre and two mobiles", price: 8990 }],
  },
  {
    partner: { name: "Postwren Inc.", city: "Portland", country: "US" },
    category: "Advertising and marketing",
    tax: "reverseCharge",
    days: [14],
    months: QUARTERLY,
    dueInDays: 7,
    items: [{ name: "Customer newsletter, one quarter", price: 14_700 }],
    foreign: { currency: "USD", rate: "91.37" },
    note: "Billed in dollars and paid by card, so the euro amount differs. Reverse charge applies.",
  },
  {
    partner: { name: "Hofmarkt Fresh Produce KG", city: "Ismaning", country: "DE" },
    category: "Goods and materials",
    tax: "7",
    days: [7, 21],
    dueInDays: 10,
    items: [
      { name: "Mountain cheese, kg", price: 1480, quantity: [8, 12] },
      { name: "Cooked ham, kg", price: 1390, quantity: [6, 10] },
      { name: "Salad leaves, crate", price: 1150, quantity: [5, 9] },
      { name: "Tomatoes, 5 kg", price: 1320, quantity: [3, 6] },
      { name: "Seasonal fruit, crate", price: 2150, quantity: [3, 6] },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Alpenschild Insurance AG", city: "Nuremberg", country: "DE" },
    category: "Insurance",
    tax: "exempt",
    days: [5],
    months: QUARTERLY,
    dueInDays: 14,
    items: [{ name: "Café liability and glass cover, one quarter", price: 31_280 }],
  },
  {
    partner: { name: "Rigiblick Design AG", city: "Lucerne", country: "CH" },
    category: "Advertising and marketing",
    tax: "reverseCharge",
    days: [21],
    months: [4, 10],
    dueInDays: 30,
    items: [
      { name: "Seasonal menu design", price: 64_000 },
      { name: "Window poster design", price: 18_000, quantity: [1, 3] },
    ],
    foreign: { currency: "CHF", rate: "105.82" },
    comment: "This one is in Swiss francs. I hope that is all right.",
  },
];

const SALES: Trade[] = [
  {
    partner: { name: "Nordhang Architects PartG", city: "Munich", country: "DE" },
    category: "Sales of goods",
    tax: "7",
    days: [27],
    dueInDays: 14,
    items: [
      { name: "Sandwich platter, delivered", price: 4800, quantity: [30, 42] },
      { name: "Cake platter, delivered", price: 3600, quantity: [10, 18] },
      { name: "Coffee, 2 l flask", price: 1600, quantity: [18, 30], tax: "19" },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Pixelwiese Coworking GmbH", city: "Munich", country: "DE" },
    category: "Sales of goods",
    tax: "7",
    days: [23],
    dueInDays: 14,
    items: [
      { name: "Breakfast box, delivered", price: 890, quantity: [180, 240] },
      { name: "Fruit basket", price: 2900, quantity: [6, 10] },
    ],
    season: SEASON,
  },
  {
    partner: { name: "Wortwechsel Language School GmbH", city: "Munich", country: "DE" },
    category: "Sales of services",
    tax: "19",
    days: [13],
    dueInDays: 21,
    items: [
      { name: "Back room hire, evening", price: 16_000, quantity: [7, 10] },
      { name: "Drinks, per guest", price: 650, quantity: [70, 110] },
    ],
  },
];

const MOVEMENTS: Movement[] = [
  {
    counterparty: "Tapwell Payments",
    description: "Card takings, café",
    cashCategory: "Card and cash takings",
    days: [4, 11, 18, 25],
    amount: [255_000, 295_000],
    season: SEASON,
    includedTaxRate: 19,
  },
  {
    counterparty: "Payroll",
    description: "Net wages",
    cashCategory: "Wages and salaries",
    days: [26],
    amount: [-570_000, -530_000],
  },
  {
    counterparty: "Handwerk Health Fund",
    description: "Social security contributions",
    cashCategory: "Wages and salaries",
    days: [24],
    amount: [-270_000, -250_000],
  },
  {
    counterparty: "Isartal Business Bank",
    description: "Account fee",
    cashCategory: "Bank and card fees",
    days: [28],
    amount: [-2600, -1900],
  },
];

export const LINDENHOF_CAFE: Entity = {
  company: { name: "Lindenhof Café GmbH", city: "Munich", country: "DE" },
  accountName: "Café current account",
  openingBalance: 2_137_560,
  vatReturn: { taxOffice: "Munich Tax Office", everyMonths: 1 },
  trades: { expense: PURCHASES, income: SALES },
  movements: MOVEMENTS,
};
