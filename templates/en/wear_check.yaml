# How far wear paths can be trusted
wear.forecasts.held: "The earlier measurements foretell the later ones as well as that scatter allows."
wear.forecasts.widened: "The earlier measurements foretell the later ones worse than that scatter alone would explain, so the intervals have been widened."
wear.forecasts.unchecked: "No part was measured at four ages, so it cannot be checked whether errors build up along a path. If they do, the intervals are far too narrow."
wear.intervals: "Remaining life counts from the last measurement. The {confidence} confidence intervals carry the error of measurement, and any drift or bend that the measurements show. They cannot foresee a change in the way of wear. A part is near its limit if it may have under a tenth of its life left."
wear.crossed: "measured past the limit"
wear.crossed.note: "A part that was measured past the limit has its life where its measurements crossed it, between the two ages shown."
message.wear_bends.biased: "the measurements of {component} bend away from {path} paths, so its lives are biased; the intervals of the remaining lives allow for that, but its distributions do not; try another of linear, power and exponential, or leave out the running-in"
message.conflicting_rows.wear: "{name} has another value of this factor at {where}, but a unit can have only one; give the set value on all its rows, or name each part that had its own as a unit"
