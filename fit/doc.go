// Package fit holds the life laws and their estimation from field data.
//
// A [Law] gives the reliability, density and quantiles of a life; [NewLaw]
// makes one from known parameters. The package knows nothing of files or
// fleets, and every result depends on its inputs alone.
package fit
