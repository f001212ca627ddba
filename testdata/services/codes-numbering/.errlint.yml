enable: [codeuniq/style]
