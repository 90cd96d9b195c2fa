// Package fit holds the life laws and their estimation from field data.
//
// A [Law] gives the reliability, density and quantiles of a life; [NewLaw]
// makes one from known parameters. [NewSample] takes failures, suspensions,
// inspections and late entries, and [Sample.Fit] estimates a law from them by
// maximum likelihood, with confidence bounds that hold on small samples, or
// returns the [Problem] that prevents it.
//
// The package knows nothing of files or fleets. Each simulation is seeded from
// its own sample, so results depend on neither the order of the lives nor the
// number of cores. Samples and fits are safe for concurrent use.
package fit
