# Spare parts for livestock machines, sized on the gamma-percent life.
#
# The paper's: the method, the normal law, the 90% confidence and Table 2.
# Illustrative: the lives in lives.csv, which are simulated from normal laws, the
# numbers installed and the horizon. The paper gives no lives.
title: "Spares by gamma-percent life: a published method, simulated lives"
confidence: 0.90

inputs:
  - lives.csv

components:
  scraper chain: {law: normal, installed: 12}
  auger bearing: {law: normal, installed: 40}
  crusher hammer: {law: normal, installed: 90}

spares:
  horizon: 2000 # operating hours of each machine
  sufficiency: 0.95
