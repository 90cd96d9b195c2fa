# The report's sections, in order. One with no data behind it is left out.
sections: [summary, fleet, components, trials, spares, systems, availability, what_if, data]
