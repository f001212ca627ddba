# Copy this to .golangci.yml, and run the golangci-lint that .custom-gcl.yml builds.
version: "2"

linters:
  enable:
    - errlint
  settings:
    custom:
      errlint:
        type: module
        description: Checks that API errors carry unique codes and leak nothing.
        # With no settings, errlint reads .errlint.yml. Settings take the same keys, and replace that file:
        # settings:
        #   disable: [leakcheck/input]

# By default golangci-lint shows 50 issues of a linter, 3 with one message, and 1 on a line.
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
