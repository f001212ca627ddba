module example.com/ferry

go 1.24

require (
	example.com/ledger v1.0.0
	example.com/porter v1.0.0
	example.com/relay v1.0.0
	example.com/slips v1.0.0
)
