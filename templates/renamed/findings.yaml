# A released key, with its new name and the new names of its placeholders. "" takes a placeholder out.
finding.whole: {placeholders: {n: failures, time: operating_time}}
finding.period: {placeholders: {n: failures, time: operating_time}}
finding.earlier: {placeholders: {n: failures, time: operating_time}}
finding.few_failures: {placeholders: {n: failures}}
finding.rivals: {placeholders: {n: rivals}}
verdict.usual: {to: finding.usual_failures}
groups.ratio_sentence: {to: finding.groups_ratio, placeholders: {group: name}}
spares.finding.alone: {to: finding.part, placeholders: {advice: ""}}
spares.finding.order: {to: finding.order, placeholders: {n: quantity}}
spares.finding.hold: {to: finding.hold, placeholders: {n: quantity}}
spares.finding.enough: {to: finding.stock_enough}
spares.finding.none: {to: finding.no_spares}
spares.finding.cautious: {to: finding.cautious}
spares.finding.replace: {to: finding.replace}
spares.finding.run_to_failure: {to: finding.run_to_failure}
