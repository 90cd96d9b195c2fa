# Common parts in Spanish. en.yaml explains the keys.
head: first
endings: ["- s es"]
links: de del el la los las
replaced: cambi* reemplaz* remplaz* sustitu* nuevo nueva nuevos nuevas instal* recambi* repon*
mended: repar* sold* ajust* reapri* apret* limpi* regulacion calibr* rearm* alinea* arregl* parch* rectific*
jobs: reparacion
checked: revis* inspecc* cheque* diagnost*
negations: no sin
conjunctions: y e
pieces: ud uds unidad unidades pza pzas pieza piezas
ordinary: contacto contactos control controlar cuando correo corregir corriente puerto puesta prueba sellado bombeo filtrar filtrado cambio fuerte frente motriz manera manga presion cadera pintura colector conectar bobina tensar
parts:
  accumulator: acumulador
  actuator: actuador
  air conditioner: aire acondicionado, climatizador, a c
  air filter: filtro de aire
  alternator: alternador
  antenna: antena
  battery: batería
  bearing: rodamiento, cojinete, balero, rulemán, chumacera
  belt: correa, banda, faja, correa de transmisión
  blade: cuchilla, cuchillo
  blower: soplador
  bolt: perno, tornillo, espárrago
  bracket: soporte
  brake: freno
  brake pad: pastilla de freno, balata, zapata de freno
  burner: quemador
  bushing: buje, casquillo
  cable: cable, cableado, arnés
  camera: cámara
  chain: cadena
  circuit board: tarjeta electrónica
  circuit breaker: disyuntor, guardamotor
  clamp: abrazadera
  clutch: embrague
  compressor: compresor
  connector: conector
  contactor: contactor
  controller: controlador, plc
  cooler: enfriador, intercambiador
  coupling: acoplamiento, acople
  cylinder: cilindro
  cylinder head: culata
  display: pantalla
  door: puerta
  encoder: encoder
  exhaust: tubo de escape, silenciador
  fan: ventilador
  filter: filtro
  final drive: mando final
  fitting: racor, niple
  fuel filter: filtro de combustible
  fuel pump: bomba de combustible, bomba inyectora
  fuse: fusible
  gasket: junta, empaquetadura
  gauge: manómetro
  gear: engranaje, piñón
  gearbox: reductor, caja de cambios, transmisión, motorreductor
  generator: generador
  heater: calefactor, calentador
  hinge: bisagra
  horn: bocina
  hose: manguera, flexible, latiguillo
  impeller: impulsor, rodete
  injector: inyector
  inverter: variador
  joystick: joystick
  ladder: escalera
  lamp: lámpara, luz, luces, foco, faro, bombilla, ampolleta, luminaria
  mirror: espejo
  nozzle: boquilla, tobera
  oil filter: filtro de aceite
  pedal: pedal
  pin: pasador, bulón
  pipe: tubería, tubo, cañería
  piston: pistón
  power supply: fuente de alimentación, fuente de poder
  pulley: polea
  pump: bomba
  radiator: radiador
  regulator: regulador
  relay: relé
  roller: rodillo, polín
  seal: sello, retén, o ring, oring
  seat: asiento
  seat belt: cinturón
  sensor: sensor, sonda, termopar, fotocélula
  shaft: eje, cardán
  shock absorber: amortiguador
  solenoid: solenoide
  spark plug: bujía
  spring: resorte, muelle, ballesta
  starter: motor de arranque, motor de partida
  switch: interruptor, pulsador, final de carrera
  tensioner: tensor
  thermostat: termostato
  tooth: diente
  transformer: transformador
  turbocharger: turbo
  tyre: neumático, llanta
  valve: válvula, electroválvula
  water pump: bomba de agua
  wheel: rueda
  window: parabrisas, vidrio, ventana
  wiper: limpiaparabrisas, plumilla
assemblies:
  boom: pluma
  bucket: balde, cuchara, cucharón
  cab: cabina
  conveyor: transportador, cinta transportadora
  engine: motor
  frame: chasis, bastidor
  suspension: suspensión
  tank: tanque, estanque, depósito
  track: oruga
