codes:
  scheme: client-server
  statuses: [400, 404, 500]
  ranges:
    - {from: 1000, to: 1099, status: 4xx}
    - {from: 1100, to: 1199, status: 4xx, owner: ./user/...}
    - {from: 2000, to: 2099, status: 5xx}
