# pre-commit cannot build a virtual workspace, so these hooks run the `udl` on the PATH.
# pre-commit names each file, so only `--force-exclude` makes the setting `exclude` count.
# The `--` keeps a file whose name starts with `-` from being taken for an option.
- id: udl-fmt
  name: udl fmt
  description: Format UDL and NDL files.
  entry: udl fmt --force-exclude
  args: [--]
  language: system
  files: (?i)\.(udl|ndl)$
  require_serial: true
- id: udl-check
  name: udl check
  description: Report errors in UDL, NDL, CUDL and UDML files.
  entry: udl check --force-exclude
  args: [--]
  language: system
  files: (?i)\.(udl|ndl|cudl|udml)$
  require_serial: true
