enable: [httpmapping/shape]
body: [code, text]
