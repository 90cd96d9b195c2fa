# Jobs, states, totals and other forms of a logbook
message.study_conflict.totals: "\"{key}\" is a field of totals; add table: totals to this input or, for the length of each stop in a log, use repair_hours"
message.totals_summed: "{n} {n|row repeats|rows repeat} a unit, such as \"{value}\"; each unit's rows were added up. If they cover the same time, keep one"
message.totals_unworked: "the unit has failures but no operating time; give the time that it worked"
message.totals_beside_log: "totals cannot be read together with a log of events or hours, as they may count the same failures; report on each in a study of its own"
