# The Debian package. .ci/release runs nfpm in the folder that it has archived.
name: fleetlife
version: ${VERSION}
arch: ${ARCH}
section: science
priority: optional
maintainer: The fleetlife project
license: MIT
description: |-
  reliability and spare parts from maintenance records
  fleetlife reads a fleet's spreadsheets, fits life laws, works out
  availability and the stock of spares, and writes a PDF, an Excel workbook
  and JSON, in English or Ukrainian.
contents:
  - {src: fleetlife, dst: /usr/bin/fleetlife}
  - {src: man/fleetlife.1.gz, dst: /usr/share/man/man1/fleetlife.1.gz}
  - {src: man/uk/fleetlife.1.gz, dst: /usr/share/man/uk/man1/fleetlife.1.gz}
  - {src: completions/fleetlife.bash, dst: /usr/share/bash-completion/completions/fleetlife}
  - {src: completions/_fleetlife, dst: /usr/share/zsh/vendor-completions/_fleetlife}
  - {src: completions/fleetlife.fish, dst: /usr/share/fish/vendor_completions.d/fleetlife.fish}
  - {src: copyright, dst: /usr/share/doc/fleetlife/copyright}
  - {src: LICENSE, dst: /usr/share/doc/fleetlife/LICENSE}
  - {src: README.md, dst: /usr/share/doc/fleetlife/README.md}
  - {src: docs, dst: /usr/share/doc/fleetlife/docs, type: tree}
