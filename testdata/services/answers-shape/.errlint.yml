enable: [httpmapping/shape]
