package record

// A Description is one free text of the logbook, and the part that it was given.
type Description struct {
	Text      string
	Rows      int
	Component string // "" if the text names no part
	// Word is the entry of a list that the text was found to have, and List that list:
	// "words" of the study, "names" of the user's parts, or "common" parts.
	Word, List string
	// Others are the further parts of the same job, parted by commas.
	Others string
}
