# Gaps in the records, and machines that may still be down
message.records_gap: "nothing is recorded from {from} to {to}, where about {usual} {usual|event|events} would be usual, so those days are left out of the figures; add the missing records or, if nothing did happen, write in the study file {quiet}"
message.study_range.quiet: "the quiet time ends on {value}, before it begins; correct \"from\" or \"to\""
message.open_jobs.down_in_period: "{n} {n|repair has|repairs have} no end recorded, one here; with {units} still down, availability in {period} would be {percent}%; enter the time of restoration of the jobs that are done"
cli.fail_on.gap: "--fail-on {name} cannot be tested: most of {period} is a gap in the records."
cli.fail_on.availability.if_down: "--fail-on availability: with the machines of the open jobs still down it is {availability}, which is below {level}."
doubt.records_gap: "Nothing is recorded from {from} to {to}, where about {usual} {usual|event|events} would be usual. Those days are left out of the figures."
doubt.open_jobs.down_in_period: "{n} {n|repair has|repairs have} no end recorded. With {units} still down, availability in the period would be {percent}%."

# An export that has gained a column since the study was closed
message.column_unused.cancelled: "this column says that some jobs are cancelled, but the study does not name it, so they are counted; list such files as an input of their own with columns: {status: \"{header}\"}, or write {status: none} if they do count"
doubt.column_unused.cancelled: "Jobs that \"{header}\" calls cancelled are counted."
