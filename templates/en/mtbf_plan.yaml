# The test time that shows an MTBF
plans.mtbf.caption: "The test time that shows an MTBF"
plans.mtbf.mtbf: "MTBF to be shown, {time_unit}"
plans.mtbf.failures: "Failures allowed"
plans.mtbf.total: "Total test time, {time_unit}"
plans.mtbf.each: "Time of each object, {time_unit}"
plans.mtbf.note: "The confidence level is {confidence}, one-sided. The total is that of all the objects together, and one that fails is repaired or replaced. The failure rate is assumed constant, so the test says nothing of wear at ages that no object reaches."
plans.mtbf.figure: "The test time for more or fewer failures allowed"
finding.plan_mtbf: "The trial “{name}” needs {time} of testing in all, with {failures} {failures|failure|failures} allowed, to show an MTBF of {mtbf}."
