# Common parts in French. en.yaml explains the keys.
head: first
endings: ["- s x"]
links: de du des d le la les l a au
replaced: remplac* chang* echang* neuf neuve neufs neuves nouveau nouvelle
mended: >-
  repar* soud* ressoud* regla* regle resserr* nettoy* rearm* reset* debloc* debloqu* recal* remis remise refection
  depann* refix* rebranch* reconnect*
jobs: reparation depannage
checked: verifi* controle
negations: pas sans non
conjunctions: et
pieces: pc pcs pce pces piece pieces qte
ordinary: contact contacts controle controles controler courant monteur montage pression position convoyage presse lecture bouge rouler serrage capture variation
parts:
  accumulator: accumulateur
  actuator: actionneur
  air conditioner: climatisation, climatiseur, clim
  air filter: filtre à air
  alternator: alternateur
  antenna: antenne
  axle: essieu
  battery: batterie
  bearing: roulement, palier
  belt: courroie
  blade: lame, couteau
  bolt: boulon, vis, goujon
  brake: frein
  brake pad: plaquette
  burner: brûleur
  bushing: bague, douille
  cable: câble, faisceau, câblage
  camera: caméra
  chain: chaîne
  circuit board: carte électronique
  circuit breaker: disjoncteur
  clamp: collier
  clutch: embrayage
  compressor: compresseur
  connector: connecteur
  contactor: contacteur
  controller: automate, calculateur
  cooler: échangeur, refroidisseur
  coupling: accouplement
  cylinder: vérin, cylindre
  cylinder head: culasse
  display: écran, afficheur
  door: porte
  encoder: codeur
  exhaust: échappement
  fan: ventilateur
  filter: filtre, crépine
  fitting: raccord
  fuel filter: filtre à carburant, filtre à gasoil
  fuel pump: pompe à carburant, pompe à injection
  fuse: fusible
  gauge: manomètre
  gear: engrenage, pignon
  gearbox: réducteur, boîte de vitesses, motoréducteur
  guard: carter
  hinge: charnière
  hose: flexible, tuyau, durite
  injector: injecteur
  inverter: variateur
  lamp: lampe, ampoule, phare, voyant
  mirror: rétroviseur
  nozzle: buse
  oil filter: filtre à huile
  pedal: pédale
  pin: goupille
  pipe: tube, tuyauterie, conduite
  piston: piston
  power supply: bloc d'alimentation
  pulley: poulie
  pump: pompe
  radiator: radiateur
  regulator: régulateur
  relay: relais
  roller: rouleau, galet
  scraper: racleur
  seal: joint, garniture
  seat: siège
  sensor: capteur, détecteur, sonde, cellule
  shaft: arbre, cardan
  shock absorber: amortisseur
  spark plug: bougie
  spring: ressort
  starter: démarreur
  switch: interrupteur, bouton, fin de course
  tensioner: tendeur
  thermostat: thermostat
  tooth: dent
  transformer: transformateur
  turbocharger: turbo
  tyre: pneu
  valve: vanne, électrovanne, soupape, clapet, distributeur
  water pump: pompe à eau
  wheel: roue
  window: pare-brise, vitre
  wiper: essuie-glace
assemblies:
  boom: flèche
  bucket: godet
  cab: cabine
  conveyor: convoyeur
  engine: moteur
  frame: châssis
  suspension: suspension
  tank: réservoir, cuve
  track: chenille
