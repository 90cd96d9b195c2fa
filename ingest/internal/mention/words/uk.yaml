# Common parts in Ukrainian. en.yaml explains the keys.
head: first
endings: ["- а я у ю і ї и о е є ь й ом ем єм ою ею єю ів їв ей ам ям ами ями ах ях ові еві ий ій ого ому им их ої ими"]
fleeting: еоі
replaced: замін* поміня* нов* встанов* встановл*
mended: >-
  ремонт* відремонт* звар* завар* регулюв* відрегул* підтяг* затяг* очищ* очист* чищ* промив* налаштув* полагод*
  відновл* віднови* виправ* запая*
jobs: ремонт ремонту ремонті
checked: перевір* огляд*
negations: не без
conjunctions: і й та
pieces: шт штук штуки
ordinary: контакт контакти контроль мотогодин насосна ремонт
parts:
  air conditioner: кондиціонер
  air filter: повітряний фільтр
  alternator: генератор
  antenna: антена
  axle: вісь, осі, піввісь, півосі
  battery: акумулятор, акб, батарея
  bearing: підшипник
  belt: ремінь, ременя, пас, пасок
  blade: ніж, ножа, леміш, лемеша, лезо
  bolt: болт, шпилька, гвинт
  bracket: кронштейн
  brake: гальма, гальм
  brake pad: гальмівна колодка, колодка
  burner: пальник
  bushing: втулка, сайлентблок
  cable: кабель, проводка, дріт, дроту, джгут
  chain: ланцюг
  circuit board: плата
  circuit breaker: автоматичний вимикач
  clamp: хомут
  clutch: зчеплення
  compressor: компресор
  connector: роз'єм
  contactor: контактор, пускач
  controller: контролер, блок керування
  cooler: теплообмінник, охолоджувач
  coupling: муфта
  cylinder: циліндр, гідроциліндр, пневмоциліндр
  cylinder head: головка блока, гбц
  display: дисплей
  door: двері
  exhaust: глушник
  fan: вентилятор
  filter: фільтр
  fitting: штуцер, фітинг
  fuel filter: паливний фільтр
  fuel pump: паливний насос, пнвт
  fuse: запобіжник
  gasket: прокладка
  gauge: манометр
  gear: шестерня, шестірня
  gearbox: коробка передач, кпп, редуктор
  heater: нагрівач, тен
  hose: шланг, рукав, рвт
  impeller: крильчатка
  injector: форсунка
  inverter: інвертор, перетворювач частоти, частотник
  lamp: лампа, фара, ліхтар, лампочка
  mirror: дзеркало
  motor: електродвигун, гідромотор, мотор
  nozzle: сопло, розпилювач
  oil filter: масляний фільтр, оливний фільтр
  pin: палець
  pipe: труба, трубка, патрубок, трубопровід, трубопроводу
  piston: поршень
  power supply: блок живлення
  pulley: шків
  pump: насос, гідронасос
  radiator: радіатор
  regulator: регулятор
  relay: реле
  roller: ролик, коток
  rope: трос, канат
  seal: ущільнення, сальник, манжета, ущільнювач
  seat: сидіння
  sensor: датчик, давач, термопара
  shaft: вал, кардан
  shock absorber: амортизатор
  spark plug: свічка
  spring: пружина, ресора
  sprocket: зірочка
  starter: стартер
  switch: вимикач, перемикач, кнопка
  tensioner: натягувач
  thermostat: термостат
  tooth: зуб
  transformer: трансформатор
  turbocharger: турбокомпресор
  tyre: шина, покришка
  valve: клапан, розподільник, гідророзподільник, засувка, вентиль
  water pump: водяний насос, помпа
  wheel: колесо
  window: скло
  wiper: склоочисник
assemblies:
  boom: стріла
  bucket: ківш, ковша
  cab: кабіна
  conveyor: конвеєр, транспортер
  engine: двигун, двз
  frame: рама
  steering: рульове керування, кермо
  suspension: підвіска
  tank: бак
  track: гусениця
