# Simulated data: three years of the fuel systems of 12 tractors, half of them
# run on biodiesel. The workbook's Notes sheet says how it was made.
title: Tractor fleet, fuel system (simulated data)
inputs:
  - {path: records.xlsx, columns: {reason: Reason}}

currency: EUR
downtime_cost: 35 # of an hour's stop

# The schedule, in engine hours. A row of the logbook that names a service records it.
services:
  - {name: TO-1, every: 125}
  - {name: TO-2, every: 500, includes: [TO-1]}
  - {name: TO-3, every: 1000, includes: [TO-2]}

# The stock that covers the next 90 days with a probability of 95%.
spares:
  horizon_days: 90
  sufficiency: 0.95

# With both costs, the report finds the best age at which to replace a part.
components:
  Fuel filter: {planned_cost: 25, failure_cost: 160}
  Injector: {planned_cost: 110, failure_cost: 420}

# What an overhaul of the fuel system, a failure and a new system cost: the report
# finds whether, and when, to overhaul or replace.
machines: {overhaul_cost: 2600, failure_cost: 520, price: 9000}
