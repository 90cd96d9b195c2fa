# Money, and why the machines stood
message.study_missing.default: "\"{key}\" gives some units or groups their own price; add the price of all the others, as default: 400"
message.downtime_cost_unused: "the records have no unit or group \"{name}\", so its price of downtime is not used; check the spelling"
