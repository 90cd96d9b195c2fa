# Services due and overdue
message.study_too_large.services: "there are more services than the limit of {limit}; keep those that the machines are run by"
message.study_choice.no_groups: "the records put no unit in a group, so there is no group \"{value}\"; add a column group, or remove \"groups\""
