# The vacuum system of a milking installation, as a block diagram.
#
# The paper's: the structure (4 + 7N parts), a Weibull law for the pump, and
# normal laws for the tank and the regulator.
# Illustrative: every parameter, the other parts' choice between those two laws,
# N = 8 clusters, and all that concerns repair: its times, the stock, the crew and
# the working day. The paper gives no values. Put in your own, or add a life table
# under `inputs` and leave a part's parameters out to have them fitted.
title: "Milking vacuum system: a published structure, illustrative parameters"
report:
  sections: [summary, systems, fleet, components, spares, availability, what_if, data]

hours_per_day: 6 # of milking; turns days of lead time into operating hours

# A stocked part is reordered when it fails. The others are always at hand.
components:
  pump: {law: weibull, shape: 1.5, rate: 2.0e-6, # R = exp(-rate * t^shape), as the paper writes it
         repair_hours: {law: lognormal, mu: 1.7, sigma: 0.4}, stock: 1, lead_days: 45}
  tank: {law: normal, mean: 20000, sd: 5000, repair_hours: 5}
  regulator: {law: normal, mean: 7000, sd: 1800, repair_hours: 1, stock: 0, lead_days: 3}
  line: {law: normal, mean: 12000, sd: 3000, repair_hours: 4}
  pulsator: {law: weibull, shape: 1.8, scale: 3200, repair_hours: 0.5, stock: 2, lead_days: 7}
  hoses: {law: normal, mean: 2600, sd: 700, repair_hours: 0.5}
  collector: {law: weibull, shape: 2.2, scale: 6000, repair_hours: 0.5}
  teat cup: {law: normal, mean: 1800, sd: 500, repair_hours: 0.25}

systems:
  - name: Vacuum system
    crews: 1
    times: [500, 1000, 1500, 2000, 2500, 3000, 4000]
    structure:
      series:
        - pump
        - tank
        - regulator
        - line
        - parallel: # milking goes on while any cluster works
            - copies: 8
              of:
                series:
                  - pulsator
                  - hoses
                  - collector
                  - parallel:
                      - {copies: 4, of: teat cup}
