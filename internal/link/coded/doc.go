// Package coded holds the one table of coded types: which error types carry a code, and which fields of a struct hold a
// code, a status and a message. The flow and the catalogue both read it, and decide none of this themselves.
//
// Three things are known of a type, and the first that says anything decides:
//
//  1. what answering code does with it (package evidence). A type is coded if that code tells it apart and reads a
//     part that the program fills with codes or statuses. It is not if the part that is named as its code is filled from
//     elsewhere and only tested, as a database's state is;
//  2. the names of its fields and methods, as its package's summary has them;
//  3. the constants that declarations put in its fields.
//
// table.go puts them together, names.go weighs the last two, and flow.go writes the result into the IR.
package coded
