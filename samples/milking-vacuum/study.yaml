# The vacuum system of a milking installation, as a block diagram.
#
# The paper's: the structure (4 + 7N parts), a Weibull law for the pump, and
# normal laws for the tank and the regulator.
# Illustrative: every parameter, the other parts' choice between those two laws,
# and N = 8 clusters. The paper gives no values. Put in your own, or add a life
# table under `inputs` and leave a part's parameters out to have them fitted.
title: "Milking vacuum system: a published structure, illustrative parameters"
report:
  sections: [summary, systems, fleet, components, spares, availability, what_if, data]

components:
  pump: {law: weibull, shape: 1.5, rate: 2.0e-6} # R = exp(-rate * t^shape), as the paper writes it
  tank: {law: normal, mean: 20000, sd: 5000}
  regulator: {law: normal, mean: 7000, sd: 1800}
  line: {law: normal, mean: 12000, sd: 3000}
  pulsator: {law: weibull, shape: 1.8, scale: 3200}
  hoses: {law: normal, mean: 2600, sd: 700}
  collector: {law: weibull, shape: 2.2, scale: 6000}
  teat cup: {law: normal, mean: 1800, sd: 500}

systems:
  - name: Vacuum system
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
