# Common parts in Portuguese. en.yaml explains the keys.
head: first
endings: ["- s es", "ao oes", "l is", "m ns"]
links: de do da dos das o a os as
replaced: troc* substitu* novo nova novos novas instal*
mended: repar* consert* sold* ajust* reapert* apert* limp* regulag* calibr* alinha* desentup* recuper* remend*
jobs: reparo reparacao conserto
checked: revis* inspec* verific*
negations: nao sem
conjunctions: e
pieces: un und unid unidade unidades pc pcs peca pecas
ordinary: contato contatos controle correta correto corrida corretiva correu quando pressao filtrar bombeio motorista maneira parado partida rolando
parts:
  accumulator: acumulador
  actuator: atuador
  air conditioner: ar condicionado
  air filter: filtro de ar
  alternator: alternador
  antenna: antena
  battery: bateria
  bearing: rolamento, mancal
  belt: correia
  blade: lâmina, faca
  blower: soprador
  bolt: parafuso, prisioneiro
  bracket: suporte
  brake: freio, travão
  brake pad: pastilha de freio, lona de freio
  burner: queimador
  bushing: bucha
  cable: cabo, chicote, fiação
  camera: câmera
  chain: corrente
  circuit board: placa eletrônica
  circuit breaker: disjuntor
  clamp: abraçadeira
  clutch: embreagem, embraiagem
  compressor: compressor
  connector: conector
  contactor: contator, contactor
  controller: controlador, clp
  cooler: trocador de calor, resfriador
  coupling: acoplamento
  cylinder: cilindro
  cylinder head: cabeçote
  display: display
  door: porta
  encoder: encoder
  exhaust: escapamento, silencioso
  fan: ventilador, ventoinha
  filter: filtro
  final drive: comando final
  fitting: conexão, niple
  fuel filter: filtro de combustível
  fuel pump: bomba de combustível, bomba injetora
  fuse: fusível
  gasket: junta
  gauge: manômetro
  gear: engrenagem, pinhão
  gearbox: redutor, caixa de câmbio, câmbio, transmissão, caixa de marcha
  generator: gerador
  heater: aquecedor
  hinge: dobradiça
  horn: buzina
  hose: mangueira, mangote
  impeller: rotor
  injector: injetor, bico injetor
  inverter: inversor
  joystick: joystick
  ladder: escada
  lamp: lâmpada, farol, lanterna, luz, seta
  mirror: retrovisor, espelho
  nozzle: bico
  oil filter: filtro de óleo
  pedal: pedal
  pin: pino
  pipe: tubo, tubulação
  piston: pistão
  power supply: fonte de alimentação
  pulley: polia
  pump: bomba
  radiator: radiador
  radio: rádio
  regulator: regulador
  relay: relé
  roller: rolete, rolo
  scraper: raspador
  seal: vedação, retentor, selo, gaxeta, o ring, oring
  seat: banco, assento
  seat belt: cinto
  sensor: sensor, termopar
  shaft: eixo, cardan
  shock absorber: amortecedor
  solenoid: solenoide
  spring: mola
  starter: motor de partida, motor de arranque
  switch: interruptor, botão, fim de curso
  tensioner: tensor, esticador
  thermostat: termostato
  tooth: dente
  transformer: transformador
  turbocharger: turbo
  tyre: pneu
  valve: válvula, eletroválvula
  water pump: bomba de água, bomba d'água
  wheel: roda
  window: para-brisa, parabrisa, vidro
  wiper: limpador, palheta
assemblies:
  boom: lança
  bucket: caçamba, concha
  cab: cabine
  conveyor: transportador
  engine: motor
  frame: chassi
  suspension: suspensão
  tank: tanque, reservatório
  track: esteira
