# Common parts in German. en.yaml explains the keys.
head: last
compounds: true
endings: ["- e en n s es er ern"]
breaks: >-
  an am auf in im von vom zu zum zur fur mit und oder bei beim der die das des dem den ist war nach vor wegen nicht
  defekt undicht gebrochen gerissen verschlissen
replaced: "*tausch *tauscht *tauschen *wechsel *wechselt *wechseln ersetz* erneuer* neu neue neuer neues neuen"
mended: >-
  repar* instandgesetzt geschweisst schweiss* nachgezogen eingestellt einstell* justier* gereinigt reinig* quittier*
  instand* geflickt gelotet gerichtet
jobs: reparatur instandsetzung
checked: gepruft pruf*
negations: nicht kein keine ohne
conjunctions: und sowie
pieces: st stk stck stuck
ordinary: schalten schaltet halten gehalten kontakt leistung richtung sicherheit schutzen antrieb betrieb betriebe getrieben abteilung anleitung einleitung schichtleitung versicherung kuhlen kuhlung messen messung ersatzteillager
parts:
  air conditioner: Klimaanlage
  air filter: Luftfilter
  alternator: Lichtmaschine
  axle: Achse
  battery: Batterie, Akku
  bearing: Lager
  belt: Riemen, Gurt
  blade: Messer, Klinge
  blower: Gebläse
  bolt: Schraube
  bracket: Halterung, Halter
  brake: Bremse
  brake pad: Bremsbelag, Bremsklotz
  burner: Brenner
  bushing: Buchse
  cable: Kabel, Kabelbaum, Kabelbruch
  camera: Kamera
  chain: Kette
  circuit board: Platine
  circuit breaker: Schutzschalter
  clamp: Schelle
  clutch: Kupplung
  compressor: Kompressor, Verdichter
  connector: Stecker
  contactor: Schütz
  controller: Steuergerät, SPS
  cooler: Wärmetauscher
  cylinder: Zylinder
  cylinder head: Zylinderkopf
  display: Display
  door: Tür
  encoder: Drehgeber
  exhaust: Auspuff, Schalldämpfer
  fan: Lüfter, Ventilator
  filter: Filter
  fitting: Verschraubung
  fuel filter: Kraftstofffilter, Dieselfilter
  fuel pump: Kraftstoffpumpe, Einspritzpumpe
  fuse: Sicherung
  gauge: Manometer
  gear: Zahnrad, Ritzel
  gearbox: Getriebe
  heater: Heizung, Heizstab, Heizpatrone
  hinge: Scharnier
  hose: Schlauch
  impeller: Laufrad
  injector: Einspritzdüse, Injektor
  inverter: Umrichter
  lamp: Lampe, Leuchte, Scheinwerfer
  mirror: Spiegel
  motor: Motor
  nozzle: Düse
  oil filter: Ölfilter
  pin: Bolzen
  pipe: Rohr, Leitung
  piston: Kolben
  power supply: Netzteil
  pulley: Riemenscheibe
  pump: Pumpe
  radiator: Kühler
  regulator: Regler
  relay: Relais
  roller: Rolle, Walze
  rope: Seil
  scraper: Abstreifer
  seal: Dichtung, Dichtring, Simmerring, O-Ring
  seat: Sitz
  sensor: Sensor, Fühler, Lichtschranke, Initiator
  shaft: Welle, Spindel
  shock absorber: Stoßdämpfer
  spark plug: Zündkerze
  spring: Feder
  sprocket: Kettenrad
  starter: Anlasser
  switch: Schalter, Taster
  tensioner: Spanner
  thermostat: Thermostat
  transformer: Transformator, Trafo
  turbocharger: Turbolader
  tyre: Reifen
  valve: Ventil
  water pump: Wasserpumpe
  wheel: Rad
  window: Frontscheibe, Windschutzscheibe
  wiper: Wischer
assemblies:
  boom: Ausleger
  bucket: Schaufel, Löffel
  cab: Kabine
  conveyor: Förderband, Förderer
  frame: Rahmen
  steering: Lenkung
  tank: Tank
