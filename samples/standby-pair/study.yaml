# An ageing pair with passive redundancy (Boiko, Bondarenko and Savchenko, 2013).
#
# The paper's: the five states, and the two-exponential approximation that the
# report draws beside the exact solution.
# Illustrative: every rate, per hour. The paper gives no values.
#
# The paper's equations do not show where the repair of a failed pair leads, so
# both readings are here.
title: "Ageing standby pair: the model of Boiko, Bondarenko and Savchenko, illustrative rates"

standby_pairs:
  - name: One element restored
    times: [50, 100, 200, 500, 1000]
    main: {ageing: 0.01, failure: 0.02}
    spare: {ageing: 0.01, failure: 0.02}
    repair: {one_failed: 0.1, both_failed: 0.05}
    restores: one

  - name: Both elements restored
    times: [50, 100, 200, 500, 1000]
    main: {ageing: 0.01, failure: 0.02}
    spare: {ageing: 0.01, failure: 0.02}
    repair: {one_failed: 0.1, both_failed: 0.05}
    restores: both
