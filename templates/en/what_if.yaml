what_if.withheld: "none: its known lives are not typical"
