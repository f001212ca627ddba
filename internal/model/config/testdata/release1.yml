# Every key of the first release. Later releases must go on reading this file as it is.
enable: [nakedreturn/unproven, codeuniq]
disable: [leakcheck/input]
exclude: [./internal/legacy/...]
baseline: .errlint-baseline.json

codes:
  scheme: service-module
  statuses: [400, 401, 403, 404, 500]
  ranges:
    - {from: 1000, to: 1999, status: 4xx}
    - {from: 110001, to: 110099, owner: ./internal/user/...}

wrappers: [example.com/shop/errs.Translate]
responders: [(*example.com/shop/web.Context).Fail]
sinks:
  - example.com/shop/push.Send
  - (*example.com/shop/push.Hub[K, V]).Send
sanitizers: [example.com/shop/errs.Redact]
safe-errors: [example.com/shop/valid.FieldError]
