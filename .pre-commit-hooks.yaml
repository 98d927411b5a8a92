# pre-commit cannot build a virtual workspace, so these hooks run the `udl` on the PATH.
- id: udl-fmt
  name: udl fmt
  description: Format UDL and NDL files.
  entry: udl fmt
  language: system
  files: \.(udl|ndl)$
  require_serial: true
- id: udl-check
  name: udl check
  description: Report errors in UDL, NDL, CUDL and UDML files.
  entry: udl check
  language: system
  files: \.(udl|ndl|cudl|udml)$
  require_serial: true
