# The linters for errlint's own code. To run errlint inside golangci-lint, see .golangci.example.yml.
version: "2"

linters:
  default: standard

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
