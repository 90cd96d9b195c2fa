# Common parts in Polish. en.yaml explains the keys.
head: first
endings: ["- a u y i e o em iem ie om ow ami ach owi ego ej ych ym ia iu"]
fleeting: e
replaced: wymian* wymien* nowy nowa nowe nowego zamontow*
mended: napraw* spaw* pospaw* regulac* wyregul* dokrec* czyszcz* wyczyszcz* reset* ustawi* udrozn* regenerac* zregenerow*
jobs: naprawa naprawy
checked: sprawdz* przeglad*
negations: nie bez
conjunctions: i oraz
pieces: szt sztuk sztuki
ordinary: kontrola kontroli kontakt sterowanie sterowania przerwa przewodu pompowanie zawieszony zawieszona zawieszone zawieszonej zawieszanie sprężonego sprężonym uszczelniony
parts:
  actuator: napęd liniowy
  air conditioner: klimatyzacja, klimatyzator
  air filter: filtr powietrza
  alternator: alternator
  axle: półoś
  battery: akumulator, bateria
  bearing: łożysko
  belt: pasek, pas, taśma
  blade: nóż, ostrze, lemiesz
  blower: dmuchawa
  bolt: śruba, szpilka
  bracket: wspornik
  brake: hamulec
  brake pad: klocki hamulcowe
  burner: palnik
  bushing: tuleja, tulejka
  cable: kabel, przewód, wiązka
  camera: kamera
  chain: łańcuch
  circuit breaker: wyłącznik nadprądowy
  clamp: opaska, obejma
  clutch: sprzęgło
  compressor: sprężarka, kompresor
  connector: złącze, wtyczka
  contactor: stycznik
  controller: sterownik, plc
  cooler: wymiennik
  cylinder: siłownik, cylinder
  display: wyświetlacz
  door: drzwi
  encoder: enkoder
  exhaust: tłumik
  fan: wentylator
  filter: filtr, filtrze
  fitting: złączka, króciec
  fuel filter: filtr paliwa
  fuel pump: pompa paliwa, pompa wtryskowa
  fuse: bezpiecznik
  gasket: uszczelka
  gauge: manometr
  gear: koło zębate, zębatka
  gearbox: przekładnia, skrzynia biegów, reduktor, motoreduktor
  guard: osłona
  heater: grzałka
  hose: wąż, wężyk, węża
  impeller: wirnik
  injector: wtryskiwacz
  inverter: falownik
  lamp: lampa, żarówka, reflektor
  mirror: lusterko
  motor: silnik
  nozzle: dysza
  oil filter: filtr oleju
  pin: sworzeń
  pipe: rura, rurka, rurociąg, rurze
  piston: tłok
  power supply: zasilacz
  pulley: koło pasowe
  pump: pompa
  radiator: chłodnica
  regulator: regulator
  relay: przekaźnik
  roller: rolka, rolce, rolek
  scraper: skrobak, zgarniacz
  seal: uszczelnienie, uszczelniacz, simering, oring
  sensor: czujnik, sonda, fotokomórka, termopara, przetwornik
  shaft: wał, wałek
  shock absorber: amortyzator
  spark plug: świeca
  spring: sprężyna, resor
  starter: rozrusznik
  switch: wyłącznik, przełącznik, przycisk, krańcówka
  tensioner: napinacz
  thermostat: termostat
  transformer: transformator
  turbocharger: turbosprężarka
  tyre: opona
  valve: zawór, zaworze, elektrozawór, zasuwa
  water pump: pompa wody
  wheel: koło
  window: szyba
  wiper: wycieraczka
assemblies:
  boom: wysięgnik
  bucket: łyżka
  cab: kabina
  conveyor: przenośnik, transporter, taśmociąg
  frame: rama
  suspension: zawieszenie
  tank: zbiornik
  track: gąsienica
