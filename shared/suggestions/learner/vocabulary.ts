/**
 * Everyday words for the starter categories, a line each for English, German, French, Dutch, Spanish and Hungarian.
 * A word matches whole or with a plural ending. With `*` it also matches as the start or end of a compound.
 */
export const VOCABULARY: Record<string, string> = {
  "Sales of goods": `sale sold product goods merchandise order shop retail wholesale
    verkauf* ware produkt* bestellung lieferung
    vente marchandise produit commande
    verkoop* goederen artikel bestelling
    venta mercancía producto pedido
    eladás* értékesítés* áru termék*`,
  "Sales of services": `service consult* hour fee project design support workshop retainer development
    dienstleistung* leistung* beratung* honorar* stunde projekt*
    prestation conseil honoraires heure mission
    dienst advies* uren werkzaamheden
    servicio consultoría asesoría honorarios hora proyecto
    szolgáltatás* tanácsadás* óradíj* megbízási`,
  "Other income": `interest grant donation subsidy dividend royalty royalties
    zinsen zuschuss* spende förderung
    intérêt subvention dividende
    rente subsidie donatie
    intereses subvención donación dividendo
    kamat* támogatás* adomány* osztalék`,
  "Goods and materials": `material goods stock ingredient wholesale timber steel fabric cement flour parts merchandise
    material* wareneinkauf ware rohstoff* baustoff* großhandel* zutat holz stahl mehl
    marchandise matière matériaux grossiste ingrédient bois acier farine
    grondstof* materiaal materialen groothandel* goederen hout staal meel
    mercancía mercadería materia mayorista ingrediente madera acero harina
    alapanyag* nyersanyag* építőanyag* anyag áru árubeszerzés nagyker* liszt`,
  Subcontractors: `subcontract* contractor contracting freelance* outsourc* labour labor
    subunternehm* nachunternehm* fremdleistung* freiberuf*
    traitance traitant intérim
    onderaannem* zzp inhuur uitbesteed
    subcontrat* contratista autónomo
    alvállalkoz* bérmunka*`,
  "Packaging and shipping": `packaging shipping postage postal courier freight parcel delivery stamp carton box
    verpackung* versand* porto fracht* paket kurier* spedition briefmarke karton*
    emballage expédition affranchissement livraison colis timbre coursier fret
    verpakking* verzend* pakket koerier* vracht* postzegel bezorg*
    embalaje envío franqueo mensajería paquetería flete correos
    csomagol* szállítás* posta postaköltség futár* fuvar*`,
  Rent: `rent lease landlord premises coworking tenancy
    miete* kaltmiete pacht vermiet* hausverwaltung
    loyer bail bailleur locaux
    huur* kantoorhuur verhuurder
    alquiler arrendamiento arriendo
    bérlet* bérbeadás irodabérlet* lakbér`,
  Utilities: `utility utilities electricity electric gas water energy heating sewage kwh
    strom* erdgas wasser abwasser energie* heizung fernwärme stadtwerke
    électricité gaz eau chauffage
    elektriciteit stroom* verwarming drinkwater
    electricidad luz agua energía calefacción
    áram áramdíj villamos* villany földgáz* gázdíj víz vízdíj vízmű* távhő* közüzem* rezsi`,
  "Cleaning and waste": `cleaning cleaner waste rubbish garbage trash recycling janitor* laundry disposal
    reinigung* abfall* müll müllabfuhr entsorgung* wäscherei
    nettoyage déchet ordure ménage propreté
    schoonmaak* afval* glazenwasser
    limpieza basura residuo lavandería
    takarít* hulladék* szemét* tisztít*`,
  "Repairs and maintenance": `repair maintenance servicing plumb* electrician locksmith handyman
    reparatur* wartung* instandhaltung* instandsetzung klempner*
    réparation entretien dépannage plombier plomberie
    reparatie* onderhoud* herstel* loodgieter*
    reparación mantenimiento fontaner* avería
    javítás* karbantart* szerviz* szerelés*`,
  Insurance: `insurance insurer liability indemnity
    versicherung* haftpflicht*
    assurance mutuelle
    verzekering* polis aansprakelijkheid*
    seguro póliza aseguradora
    biztosít*`,
  "Vehicles and fuel": `vehicle fuel petrol diesel gasoline unleaded parking toll tyre tire car van mileage
    kraftstoff* benzin* tankstelle* kfz fahrzeug* reifen* parkhaus parkgebühr* maut
    carburant essence gazole gasoil péage véhicule pneu stationnement
    brandstof* tankstation parkeer* parkeren voertuig* autoband*
    combustible gasolin* gasóleo peaje vehículo aparcamiento neumático
    üzemanyag* gázolaj* parkol* útdíj autópálya* gépjármű* gumiabroncs*`,
  Travel: `travel hotel flight airline airfare airways train rail railway taxi cab bus accommodation lodging transport*
    reise* flug flugticket bahn fahrkarte fahrschein übernachtung* unterkunft
    voyage déplacement vol avion hébergement nuitée
    reis reiskosten vlucht vliegticket trein* overnachting*
    viaje vuelo tren alojamiento hospedaje
    utazás* repülő* vonat vonatjegy szállás* szálloda* menetjegy*`,
  "Meals and entertainment": `meal food restaurant lunch dinner breakfast cafe coffee catering pizza pizzeria burger
      sandwich snack drink bar pub grill bistro deli kitchen entertainment
    bewirtung* mittagessen abendessen geschäftsessen frühstück gaststätte gasthaus kaffee getränke
    repas déjeuner traiteur brasserie
    maaltijd* diner ontbijt koffie eetcafé borrel
    comida almuerzo cena desayuno restaurante cafetería
    étterem* éttermi ebéd* vacsora* reggeli kávé kávézó vendéglátás* étkezés*`,
  "Advertising and marketing": `advert* ads marketing campaign promotion flyer leaflet banner sponsor* seo
    werbung* werbe* anzeige kampagne plakat*
    publicité annonce campagne affiche
    reclame* promotie*
    publicidad anuncio campaña folleto
    reklám* hirdetés* kampány* szórólap*`,
  "Office supplies": `stationery paper toner ink pen pencil envelope folder notepad stapler cartridge
    bürobedarf büromaterial* papier* schreibwaren kugelschreiber ordner tinte druckerpatrone briefumschlag
    fourniture papeterie stylo encre cartouche enveloppe classeur ramette
    kantoorartikel* kantoorbenodigdheden inkt pennen
    papelería papel bolígrafo tinta cartucho carpeta
    irodaszer* papír* toll boríték* tintapatron* nyomtatvány*`,
  "Phone and internet": `phone telephone mobile internet broadband telecom* wireless fibre fiber dsl roaming sim
    telefon* mobilfunk* festnetz* glasfaser* telekom* handy
    téléphonie télécom
    telefoon* telefonie mobiel glasvezel*
    teléfono telefonía móvil fibra
    mobil mobiltelefon* távközlés* internet*`,
  "Software and subscriptions": `software* subscription licence license saas cloud hosting domain app
    lizenz* abo abonnement*
    logiciel domaine
    licentie* domein*
    suscripción licencia dominio
    szoftver* előfizetés* licenc* tárhely*`,
  Equipment: `equipment laptop computer monitor printer keyboard machine tool furniture desk chair hardware camera
    gerät* maschine* werkzeug* drucker bildschirm möbel* schreibtisch* tastatur ausstattung*
    équipement ordinateur imprimante écran outil outillage mobilier clavier
    apparatuur gereedschap* meubilair beeldscherm toetsenbord bureaustoel
    equipo ordenador portátil impresora herramienta maquinaria mobiliario teclado
    számítógép* nyomtató berendezés* szerszám* bútor* eszköz* billentyűzet`,
  "Legal and accounting": `legal lawyer solicitor attorney law notary accountant accounting accountancy bookkeeping audit
    rechtsanw* anwalt* kanzlei* notar steuerberat* buchhaltung* buchführung* jahresabschluss*
    avocat notaire comptab* juridique huissier
    advoca* notaris boekhoud* juridisch* jaarrekening belastingadvi*
    abogado notario notaría gestoría contab* auditoría jurídic*
    ügyvéd* közjegyző* könyvel* könyvvizsg* jogi adótanács*`,
  Training: `training course seminar workshop conference tuition webinar coaching exam
    schulung* fortbildung* weiterbildung* lehrgang* kurs seminar*
    formation séminaire cours
    opleiding* cursus* bijscholing
    formación curso seminario capacitación taller
    képzés* tanfolyam* oktatás* tréning* konferencia*`,
  "Bank and card fees": `bank banking overdraft interchange wire chargeback
    kontoführung* bankgebühr* kartengebühr* überweisungsgebühr* bankspesen
    bancaire agios banque
    bankkosten transactiekosten betaalpakket
    bancaria bancario comisión banco
    bankköltség* számlavezet* kártyadíj* banki tranzakciós`,
  "Other expenses": `miscellaneous sundry sundries penalty
    sonstige* bußgeld*
    divers amende
    overige diversen boete
    varios multa
    egyéb bírság*`,
};
