# Real field data: the hours run by 70 fans of diesel generators, of which 12
# failed and 58 were still running. From Wayne Nelson, "Applied Life Data
# Analysis", Wiley, 1982.
title: Diesel generator fans (field data from Nelson, 1982)
inputs:
  - lives.csv

# How many fans cover the next 2,000 hours of those still running?
spares:
  horizon: 2000
  sufficiency: 0.95
