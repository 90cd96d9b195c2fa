# Signals, and a report that has none
finding.no_signals: "Nothing stands out: the failures of the fleet, of each part and of each unit are within what is usual."
finding.no_signals.whole: "Nothing stands out: no part or unit differs from the rest, and the rate of failures has not changed, by more than chance explains."
finding.no_signals.short: "No signal was found, but the records are too short, or lack the dates, to tell what is usual."
finding.no_signals.gap: "No signal can be given for this period: most of its records are missing."
finding.usual_range: "The usual range is {low} to {high}."
finding.one_day: "{failures} of them were on one unit on one day, and may be one job."
finding.period.gap: "Most of {period} is a gap in the records, so it has no indicators."

finding.shortfall: "{period} had {failures} {failures|failure|failures} where its work would usually bring {usual}: fewer than chance explains."
finding.excess_of_part: "{name} failed {failures} {failures|time|times} in {period}, where its own past would bring {usual}: more than chance explains."
finding.excess_of_unit: "Unit {name} failed {failures} {failures|time|times} in {period}, where its own past would bring {usual}: more than chance explains."
finding.unit_against_peers: "{name} has had {failures} {failures|failure|failures}, where the other units' rate would bring {usual}."
finding.unit_against_peers.since: "Since the start of {month}, {name} has had {failures} {failures|failure|failures}, where the other units' rate would bring {usual}."
finding.repeats.part: "{name} repeats more than chance explains: {repeats} of {failures} failures, against {usual}."
finding.repeats.part.since: "{name} repeats more than chance explains: {repeats} of {failures} failures since {month}, against {usual}."
finding.trend_years: "The last twelve months had {failures} {failures|failure|failures}; at the rate of the twelve from {month} they would have had {usual}."
finding.jobs_counted: "That rests on {jobs} {jobs|job|jobs}."
finding.jobs_counted.since: "That rests on {jobs} {jobs|job|jobs} since {month}."
finding.rests_on: "That rests on {failures} {failures|failure|failures} of known age."
finding.given_wear_out: "{name}: by the life that the study gives it, it wears out."
finding.review_dear_parts: "Go through its costliest jobs for what they share: the price of the part, or the work."

# Facts
finding.half_fail: "Half fail by {median}, going by {failures} {failures|failure|failures} of known age."
finding.one_dear_job.alone: "One job made all of that cost."
finding.units_stood: "{n|Unit|Units} {names} stood longer than {n|it|they} worked: {hours}, or {share} of the downtime."
finding.still_down: "{name}: {share} of the components' downtime, from a stop that began earlier."

# The fleet's section
trend.no_signal: "This test allows for neither seasons, bursts nor a thinly kept start. The test that does, on page one, finds no such trend that holds to the last months."
units.note.lately: "The failures expected are the unit's share of the fleet's, by operating time. A unit is marked as failing more only if it still does, by more than chance explains."
brief.inspect.usual: "The failures expected are at the other units' rate or, for the period, by the unit's own past."
brief.inspect.since: "since {month}"
