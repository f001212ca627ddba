# `golangci-lint custom`, run in this folder, builds ./custom-gcl: golangci-lint with errlint in it.
# To build from another folder, copy this file there and point `path` at errlint's checkout.
version: v2.15.0
plugins:
  - module: github.com/errlint/errlint
    import: github.com/errlint/errlint/analyzers/golangci
    path: .
