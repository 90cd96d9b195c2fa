# Simulated data: a field trial of 24 tractors over 4,000 engine hours, half of
# them on biodiesel, at mean loads of 50% to 80%. No figure here was measured.
#
# lives.csv has the first injector of each cylinder, and how it failed. wear.csv
# has the clearance of one plunger pair on each tractor, in µm, and units.csv each
# tractor's conditions. In the simulation biodiesel multiplies the injectors'
# lives by 0.7 and the plungers' by 0.8, and ten points of load multiply both by
# 0.86. The Weibull shapes are 3.5 for coking, 1.5 for seizure and 2 for springs.
title: Biodiesel field trial (simulated data)
inputs: [lives.csv, wear.csv, units.csv]

components:
  Injector:
    factors: {Fuel: category, Load: linear}
    # The service conditions. Diesel is also what biodiesel is compared with.
    at: {Fuel: diesel, Load: 60}
    required: {mean: 2500}
  Plunger pair:
    wear: linear
    limit: 10
    factors: {Fuel: category, Load: linear}
    at: {Fuel: diesel, Load: 60}
    required: {b10: 5000}

# How large the next trials have to be.
trial_plans:
  - {name: Mean life of a new nozzle, law: weibull, shape: 3.5, error: 0.1}
  - {name: Acceptance of a new nozzle, law: weibull, shape: 3.5, reliability: 0.9, life: 2500, test_time: 3000, failures: 0}
