# A machine with technical and technological failures, whose rate rises with wear.
#
# The paper's: the model, and its composition of the two exponential laws.
# Illustrative: every figure. The paper gives no values.
title: "Harvester with two kinds of failure: a published model, illustrative rates"

rate_models:
  - name: Harvester
    times: [5, 10, 20, 50, 100]
    technical: {elements: 12, rate: 0.001} # breakages, per element and hour
    technological: {elements: 3, rate: 0.006} # blockages and lost adjustments
    mean_repair_hours: 2.5
    later_rate: 0.05 # of the whole machine, once worn
    later_repair_hours: 3
