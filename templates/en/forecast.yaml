# Lives from all the parts' operating time
finding.exposure: "{name}: replaced on failure {failures} {failures|time|times} in {time} of operating time, which is a mean life of about {mean}."
finding.exposure.at_least: "{name}: replaced on failure {failures} {failures|time|times} in {time} of operating time; its mean life is at least {mean}, at {confidence} confidence."
component.exposure: "The lives of known age are too few, or mostly repeats on the same units. So the summary takes a constant failure rate from all {n} {n|failure|failures} in {time} of operating time, those of unknown age included. The fits below describe the lives of known age alone."

# The quantity of a job
message.quantity_assumed: "the quantity is not a number from 0 to 32,767 in {n} {n|row|rows}, first \"{value}\" here, and is taken as 1; correct it if the job used more"
message.quantity_assumed.fraction: "the quantity is not a whole number in {n} {n|row|rows}, first \"{value}\" here, and is rounded up; record it in a smaller unit if that matters"
message.quantity_assumed.zero: "the quantity is 0 in {n} {n|row|rows}, first here, so no stock is held for such jobs; leave the cell empty where one part was used"

# A change in a part's failures
finding.new_parts_worse: "{name}: parts installed since about {month} have a life {share} shorter than the earlier ones: {failures} {failures|has|have} failed, where {usual} would be usual."
finding.new_parts_better: "{name}: parts installed since about {month} have a life {share} longer than the earlier ones: {failures} {failures|has|have} failed, where {usual} would be usual."
finding.failing_more_since: "{name} has failed more often since about {month}: {failures} {failures|failure|failures}, where the earlier rate would give {usual}."
finding.failing_less_since: "{name} has failed less often since about {month}: {failures} {failures|failure|failures}, where the earlier rate would give {usual}."
finding.check_supplier: "Check whether the make, the supplier or the way of installing it changed then."
finding.find_change: "Find out what changed then: the work, the fuel, the parts or the record-keeping."
