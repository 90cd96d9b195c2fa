# Помилки у структурних схемах і тривалостях відновлення
message.study_block.shared_standby: "спільний елемент «{value}» стоїть у блоці standby, де він мав би водночас працювати й чекати; винесіть його з блока і з’єднайте з ним послідовно"
message.study_block.unreachable: "у цій мережі жоден ланцюг зв’язків не з’єднує «in» з «out»: від «in» досяжні лише {reached}; перевірте назви у «from» і «to» або додайте пропущений зв’язок"
message.study_conflict.link: "зв’язок веде з «{value}» у той самий вузол; виправте «from» чи «to» або вилучіть його"
message.study_missing.parameters: "для «{key}» потрібні всі параметри розподілу {law}: {valid}; додайте пропущені або вкажіть середню тривалість у годинах одним числом"
message.study_range.fraction: "«{key}» має бути від 0 до 1, наприклад 0.95, а не {value}"
message.study_range.reliability: "«{key}» — це ймовірність, більша за 0 і не більша за 1, наприклад 0.9, а не {value}"
message.study_too_large.standby: "блок standby з «idle_ageing» або «switch» може мати щонайбільше {limit} елементів; зменште їх кількість або вилучіть ці ключі"
