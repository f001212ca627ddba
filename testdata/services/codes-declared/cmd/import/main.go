package main

import "example.com/declared/errs"

var errNotCSV = errs.New(19001, 400, "Send a CSV file")

func main() { println(errNotCSV.Error()) }
