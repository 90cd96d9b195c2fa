# Common parts in English. The other languages use the same keys.
#
# head       where the noun that counts stands in a group such as "pump hose"
# compounds  words are written together, so a part may end a longer word
# endings    families of endings: a word that has one may take any other; - is none
# fleeting   vowels that drop out of a word's last syllable before an ending
# links      words that are passed over, in a text and in a name
# breaks     words that end a group of nouns
# replaced   words that say a part was changed; * stands for any ending
# mended     words that say it was put right where it is
# jobs       those of them that name any job, and are passed over where a row has its part
# checked    words that say it was only looked at
# negations  words that undo a following word of replacement
# conjunctions  words that, like a comma, part one task from the next
# pieces     words that make a quantity of the number beside them
# ordinary   common words that lie one slip from a part
# unrelated  phrases in which a part's word means something else
# parts      key: the name shown, then other words for it
# assemblies the same, for things so large that a text mostly names them as a place
head: last
endings: ["- s es", "y ies"]
links: the a an
breaks: >-
  in on to for at from and or of off with near behind under above between into onto inside by due as is are was were has have
  not no when after before because but around beside via leak leaks leaking broken cracked blown burst worn failed faulty
  loose missing seized damaged stuck jammed tripped tripping
replaced: replac* repl rep rpl renew* chang* chg changeout new swap* fit fitted refit* install* exchang*
mended: >-
  repair* fix fixed mend* weld* reweld* tighten* retighten* adjust* readjust* reset* clean* straighten* align* realign*
  calibrat* unblock* regas* reseal* retension* patch* rectif* rewir* solder* resolder* resecur* reseat* reconnect*
  refurb*
jobs: repair repairs
checked: inspect* check* investigat*
negations: not no without
conjunctions: and plus also
pieces: pc pcs pce piece pieces ea each nos qty
ordinary: >-
  fitter filler string strain strained sprung spraying sprint beating boring batter better started starting staring stater
  breaking broker bracing bushel washed button bottom handle handler compress compression conveyed contractor contact
  contacts connect connected convert converted invert inverted regular regulation injection injected reducing reduced
  switched switching coupled couple cutter clutter window winding leader loader latter ladle shower sleeper steeve
  heather header healer cooker cooling cooled collar copper burned buckle socket packet picket pulled pulling plunge
  turbine thermal timing trailer tracker transmit transmitted generate generated operator indicator indicated separate
  scrapper scraped scrap tension extension piping driver drives blowing blowed bowler stainer trainer motion monitor
  buttons greased screed screen hardness
unrelated: fault light, warning light, engine light, indicator light, light duty, rock breaker, wire up, fitting of, tip over, in gear
parts:
  accumulator: accumulator
  actuator: actuator
  adapter: adapter, adaptor
  air conditioner: air conditioner, air conditioning, air con, aircon, airconditioner, air cond, a c
  air filter: air filter, air cleaner, aircleaner
  alternator: alternator
  antenna: antenna, aerial
  axle: axle
  battery: battery
  bearing: bearing, brg
  belt: belt, vbelt, fanbelt
  blade: blade, knife, knives, cutting edge
  blower: blower
  bolt: bolt, stud, screw
  bracket: bracket
  brake: brake
  brake pad: brake pad, brake shoe, brake lining
  breather: breather
  burner: burner
  bushing: bushing, bush
  cable: cable, wiring, wire, harness
  camera: camera
  chain: chain
  circuit board: circuit board, pcb
  circuit breaker: circuit breaker, breaker
  clamp: clamp
  clutch: clutch
  compressor: compressor
  connector: connector
  contactor: contactor
  controller: controller, plc, ecu, ecm
  cooler: cooler, heat exchanger, intercooler, aftercooler
  coupling: coupling, coupler
  cover: cover, cap, lid
  cylinder: cylinder, cyl, ram
  cylinder head: cylinder head, cyl head
  display: display, hmi, touchscreen
  door: door
  encoder: encoder
  exhaust: exhaust, muffler, silencer
  fan: fan
  filter: filter, strainer
  final drive: final drive
  fitting: fitting, nipple, elbow
  fuel filter: fuel filter
  fuel pump: fuel pump, injection pump
  fuse: fuse
  gasket: gasket
  gauge: gauge, guage, sight glass
  gear: gear, pinion
  gearbox: gearbox, gear box, g box, reducer, transmission
  generator: generator
  guard: guard
  handrail: handrail, hand rail
  heater: heater, heating element
  hinge: hinge
  horn: horn
  hose: hose
  idler: idler
  impeller: impeller
  injector: injector
  inverter: inverter, vfd, vsd, frequency converter
  joystick: joystick, joy stick
  ladder: ladder
  lamp: lamp, light, bulb, globe, headlight, headlamp, worklight, beacon
  liner: liner, wear plate
  mirror: mirror
  motor: motor
  mount: mount, mounting
  nozzle: nozzle
  oil filter: oil filter
  pedal: pedal
  pin: pin
  pipe: pipe, tube, pipework, tubing, steel line, grease line, lube line, fuel line, air line, hydraulic line, hyd line, oil line, water line, return line
  piston: piston
  power supply: power supply, psu
  pulley: pulley, sheave
  pump: pump
  radiator: radiator
  radio: radio, two way, 2 way
  regulator: regulator
  relay: relay
  roller: roller, roll
  rope: rope
  scraper: scraper
  seal: seal, o ring, oring, packing
  seat: seat
  seat belt: seat belt, seatbelt
  sensor: sensor, transducer, transmitter, sender, probe, thermocouple, photocell, photo eye, photoeye, prox
  shaft: shaft, driveshaft, spindle
  shock absorber: shock absorber
  shroud: shroud
  solenoid: solenoid
  spark plug: spark plug
  spring: spring
  sprocket: sprocket
  starter: starter, starter motor, start motor
  switch: switch, pushbutton, push button
  tensioner: tensioner
  thermostat: thermostat
  tooth: tooth, teeth, tip
  transformer: transformer
  turbocharger: turbocharger, turbo
  tyre: tyre, tire, puncture
  valve: valve, solenoid valve
  water pump: water pump, waterpump, coolant pump
  wheel: wheel
  window: window, windscreen, windshield, glass
  wiper: wiper, wiper blade
assemblies:
  boom: boom
  bucket: bucket
  cab: cab, cabin
  conveyor: conveyor
  engine: engine, eng
  frame: frame, chassis
  lubrication system: lubrication system, lube system, grease system, greasing system, autolube, auto lube
  steering: steering
  suspension: suspension
  tank: tank
  track: track
