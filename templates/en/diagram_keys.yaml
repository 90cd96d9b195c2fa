# Faults in the study's block diagrams and repair times
message.study_block.shared_standby: "the shared part \"{value}\" stands within a standby block, where it would be at work and waiting at once; take it out of the block, and put it in series with it"
message.study_block.unreachable: "no chain of links joins \"in\" to \"out\" in this network: from \"in\" they reach only {reached}; check the names under \"from\" and \"to\", or add the missing link"
message.study_conflict.link: "the link leads from \"{value}\" to itself; correct \"from\" or \"to\", or remove it"
message.study_missing.parameters: "\"{key}\" needs every parameter of the {law} distribution: {valid}; add those that are missing, or give the mean hours as one number"
message.study_range.fraction: "\"{key}\" must be from 0 to 1, such as 0.95, not {value}"
message.study_range.reliability: "\"{key}\" is a probability above 0 and at most 1, such as 0.9, not {value}"
message.study_too_large.standby: "a standby block with \"idle_ageing\" or \"switch\" can have at most {limit} members; use fewer, or remove those keys"
