# A diesel fuel system on biodiesel: eleven states, before and after a change to
# materials that are inert to the fuel (D. Zhuravel).
#
# The paper's: the graph and the rates, per hour. Two of them, marked below, were
# recovered from its own results. Only the times are illustrative.
#
#                      the paper prints   its rates give
#   original materials       0.66              0.671
#   inert materials          0.71              0.684
#
# The paper's 0.66 comes from rounding. Its 0.71 comes from using 0.011 for the
# rate from working to diagnosis in one place and 0.01 in another, and from taking
# the idle state as the remainder. Nothing here is tuned to the printed figures.
title: "Fuel system on biodiesel: Zhuravel's rates, solved exactly (published as 0.66 and 0.71)"

state_models:
  - name: Original materials
    times: [10, 50, 100, 500, 1000]
    start: working
    states:
      working: up
      idle: idle
      diagnosis: down
      tank: down
      feed pump: down
      filter: down
      injection pump: down
      injectors: down
      pipes: down
      valve: down
      seals: down
    transitions:
      - {from: working, to: idle, rate: 0.19}
      - {from: idle, to: working, rate: 1}
      - {from: working, to: diagnosis, rate: 0.01} # recovered
      - {from: diagnosis, to: tank, rate: 0.025}
      - {from: diagnosis, to: feed pump, rate: 0.02}
      - {from: diagnosis, to: filter, rate: 0.05}
      - {from: diagnosis, to: injection pump, rate: 0.0125}
      - {from: diagnosis, to: injectors, rate: 0.0143}
      - {from: diagnosis, to: pipes, rate: 0.063}
      - {from: diagnosis, to: valve, rate: 0.05}
      - {from: diagnosis, to: seals, rate: 0.018}
      - {from: tank, to: working, rate: 0.0125} # recovered; a copy of the paper reads 0.0185
      - {from: feed pump, to: working, rate: 0.0084}
      - {from: filter, to: working, rate: 0.067}
      - {from: injection pump, to: working, rate: 0.0042}
      - {from: injectors, to: working, rate: 0.0084}
      - {from: pipes, to: working, rate: 0.2}
      - {from: valve, to: working, rate: 0.034}
      - {from: seals, to: working, rate: 0.0084}

  - name: Inert materials
    times: [10, 50, 100, 500, 1000]
    start: working
    states:
      working: up
      idle: idle
      diagnosis: down
      tank: down
      feed pump: down
      filter: down
      injection pump: down
      injectors: down
      pipes: down
      valve: down
      seals: down
    transitions:
      - {from: working, to: idle, rate: 0.19}
      - {from: idle, to: working, rate: 1}
      - {from: working, to: diagnosis, rate: 0.01} # recovered
      - {from: diagnosis, to: tank, rate: 0.033}
      - {from: diagnosis, to: feed pump, rate: 0.025}
      - {from: diagnosis, to: filter, rate: 0.067}
      - {from: diagnosis, to: injection pump, rate: 0.0153}
      - {from: diagnosis, to: injectors, rate: 0.02}
      - {from: diagnosis, to: pipes, rate: 0.1}
      - {from: diagnosis, to: valve, rate: 0.056}
      - {from: diagnosis, to: seals, rate: 0.025}
      - {from: tank, to: working, rate: 0.0125} # recovered; a copy of the paper reads 0.0185
      - {from: feed pump, to: working, rate: 0.0084}
      - {from: filter, to: working, rate: 0.067}
      - {from: injection pump, to: working, rate: 0.0042}
      - {from: injectors, to: working, rate: 0.0084}
      - {from: pipes, to: working, rate: 0.2}
      - {from: valve, to: working, rate: 0.034}
      - {from: seals, to: working, rate: 0.0084}
