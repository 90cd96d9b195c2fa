# Common parts in Russian. en.yaml explains the keys.
head: first
endings: ["- а я у ю ы и о е ь й ом ем ой ей ью ов ев ам ям ами ями ах ях ый ий ая ое ые ого ому ым ых ую ыми"]
fleeting: ео
replaced: замен* поменя* смена сменил* нов* установлен* установил*
mended: >-
  ремонт* отремонт* свар* завар* регулир* отрегулир* подтя* затя* очист* чист* промы* настро* почин* восстанов*
  исправил* исправлен* запая* пайка
jobs: ремонт ремонта ремонте
checked: провер* осмотр*
negations: не без
conjunctions: и
pieces: шт штук штуки
ordinary: контакт контакты контроль контроле контролем насосная ремонт проводил проводки стартов
parts:
  air conditioner: кондиционер
  air filter: воздушный фильтр
  alternator: генератор
  antenna: антенна
  axle: ось, оси, полуось
  battery: аккумулятор, акб, батарея
  bearing: подшипник
  belt: ремень
  blade: нож, лемех, лезвие
  bolt: болт, шпилька, винт
  bracket: кронштейн
  brake: тормоз
  brake pad: тормозная колодка, колодка
  burner: горелка
  bushing: втулка, сайлентблок
  cable: кабель, проводка, провод, жгут
  chain: цепь
  circuit board: плата
  circuit breaker: автоматический выключатель
  clamp: хомут
  clutch: сцепление
  compressor: компрессор
  connector: разъём
  contactor: контактор, пускатель
  controller: контроллер, блок управления
  cooler: теплообменник, охладитель
  coupling: муфта
  cylinder: цилиндр, гидроцилиндр, пневмоцилиндр
  cylinder head: головка блока, гбц
  display: дисплей
  door: дверь
  exhaust: глушитель
  fan: вентилятор
  filter: фильтр
  fitting: штуцер, фитинг
  fuel filter: топливный фильтр
  fuel pump: топливный насос, тнвд
  fuse: предохранитель
  gasket: прокладка
  gauge: манометр
  gear: шестерня
  gearbox: коробка передач, кпп, редуктор
  heater: нагреватель, тэн
  hose: шланг, рукав, рвд
  impeller: крыльчатка
  injector: форсунка
  inverter: инвертор, преобразователь частоты, частотник
  lamp: лампа, фара, фонарь, лампочка
  mirror: зеркало
  motor: электродвигатель, гидромотор, мотор
  nozzle: сопло, распылитель
  oil filter: масляный фильтр
  pin: палец, пальца
  pipe: труба, трубка, патрубок, трубопровод
  piston: поршень
  power supply: блок питания
  pulley: шкив
  pump: насос, гидронасос
  radiator: радиатор
  regulator: регулятор
  relay: реле
  roller: ролик, каток
  rope: трос, канат
  seal: уплотнение, сальник, манжета, уплотнитель
  seat: сиденье
  sensor: датчик, термопара
  shaft: вал, кардан
  shock absorber: амортизатор
  spark plug: свеча
  spring: пружина, рессора
  sprocket: звёздочка
  starter: стартер
  switch: выключатель, переключатель, кнопка, концевик
  tensioner: натяжитель
  thermostat: термостат
  tooth: зуб, зубья
  transformer: трансформатор
  turbocharger: турбокомпрессор
  tyre: шина, покрышка
  valve: клапан, распределитель, гидрораспределитель, задвижка, вентиль
  water pump: водяной насос, помпа
  wheel: колесо
  window: стекло
  wiper: стеклоочиститель
assemblies:
  boom: стрела
  bucket: ковш
  cab: кабина
  conveyor: конвейер, транспортёр
  engine: двигатель, двс
  frame: рама
  steering: рулевое управление
  suspension: подвеска
  tank: бак
  track: гусеница
