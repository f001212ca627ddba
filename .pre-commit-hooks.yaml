- id: errlint
  name: errlint
  description: Checks that API errors carry unique codes and leak nothing, in the module of each staged file.
  entry: errlint hook
  language: golang
  files: '(\.go|(^|/)go\.(mod|work)|(^|/)\.errlint[^/]*)$'
  # One process sees all files, so that each module is linted once.
  require_serial: true
