const numbered = (times: number, kind: string, content: string): string[] =>
  Array.from({ length: times }, (_, index) => [`${kind} ${index + 1}`, `${content} ${index + 1}`]).flat();

const listed = (headings: string): string[] => headings.split(/;\s*/);

/** The 125 columns of a Buchungsstapel in version 13, in DATEV's spelling. DATEV reads them by position. */
export const DATEV_HEADINGS = [
  ...listed(`Umsatz (ohne Soll/Haben-Kz); Soll/Haben-Kennzeichen; WKZ Umsatz; Kurs; Basis-Umsatz; WKZ Basis-Umsatz;
    Konto; Gegenkonto (ohne BU-Schlüssel); BU-Schlüssel; Belegdatum; Belegfeld 1; Belegfeld 2; Skonto; Buchungstext;
    Postensperre; Diverse Adressnummer; Geschäftspartnerbank; Sachverhalt; Zinssperre; Beleglink`),
  ...numbered(8, "Beleginfo - Art", "Beleginfo - Inhalt"),
  ...listed(`KOST1 - Kostenstelle; KOST2 - Kostenstelle; Kost-Menge; EU-Land u. UStID (Bestimmung);
    EU-Steuersatz (Bestimmung); Abw. Versteuerungsart; Sachverhalt L+L; Funktionsergänzung L+L;
    BU 49 Hauptfunktionstyp; BU 49 Hauptfunktionsnummer; BU 49 Funktionsergänzung`),
  ...numbered(20, "Zusatzinformation - Art", "Zusatzinformation- Inhalt"),
  ...listed(`Stück; Gewicht; Zahlweise; Forderungsart; Veranlagungsjahr; Zugeordnete Fälligkeit; Skontotyp;
    Auftragsnummer; Buchungstyp; USt-Schlüssel (Anzahlungen); EU-Land (Anzahlungen); Sachverhalt L+L (Anzahlungen);
    EU-Steuersatz (Anzahlungen); Erlöskonto (Anzahlungen); Herkunft-Kz; Buchungs GUID; KOST-Datum;
    SEPA-Mandatsreferenz; Skontosperre; Gesellschaftername; Beteiligtennummer; Identifikationsnummer; Zeichnernummer;
    Postensperre bis; Bezeichnung SoBil-Sachverhalt; Kennzeichen SoBil-Buchung; Festschreibung; Leistungsdatum;
    Datum Zuord. Steuerperiode; Fälligkeit; Generalumkehr (GU); Steuersatz; Land; Abrechnungsreferenz; BVV-Position;
    EU-Land u. UStID (Ursprung); EU-Steuersatz (Ursprung); Abw. Skontokonto`),
];
