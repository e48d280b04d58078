version: "2"

run:
  timeout: 20m
  allow-serial-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  # No spell checker: the market's terms are German.
  enable: [bodyclose, depguard, errorlint, gochecknoinits, lll, reassign, rowserrcheck, unconvert]
  settings:
    lll: {line-length: 140, tab-width: 4}
    reassign: {patterns: [".*"]} # no package writes to another's variable
    staticcheck:
      # Left out: taste (QF), and the form of names, comments and error texts, where German nouns keep their capitals.
      checks: [all, -QF*, -ST1000, -ST1003, -ST1005, -ST1016, -ST1020, -ST1021, -ST1022]
    errcheck:
      exclude-functions:
        - (github.com/jackc/pgx/v5.Tx).Rollback
    depguard:
      rules:
        temporal-server:
          list-mode: lax
          files: [$all, "!**/internal/dev/devstack/*.go"]
          deny:
            - {pkg: go.temporal.io/server, desc: only internal/dev/devstack holds the Temporal server}
            - {pkg: github.com/temporalio/ui-server, desc: only internal/dev/devstack holds the Temporal UI}
        edifact:
          list-mode: lax
          files: ["**/edifact/*.go", "**/edifact/**/*.go", "!**/bench/**", "!$test"]
          allow:
            - github.com/makoflow/makoflow/edifact
            - github.com/makoflow/makoflow/internal/calendar
            - github.com/makoflow/makoflow/internal/marktid
            - github.com/makoflow/makoflow/internal/postal
            - github.com/makoflow/makoflow/internal/say
          deny:
            - {pkg: database/sql, desc: edifact is a library that needs no database}
            - {pkg: github.com/jackc, desc: edifact is a library that needs no database}
            - {pkg: go.temporal.io, desc: edifact is a library that needs no Temporal}
            - {pkg: github.com/makoflow/makoflow, desc: edifact imports nothing of the product but calendar, marktid, postal and say}
        as4:
          list-mode: lax
          files: ["${config-path}/as4/*.go", "${config-path}/as4/**/*.go", "!$test"]
          allow:
            - github.com/makoflow/makoflow/as4
            - github.com/makoflow/makoflow/internal/calendar
            - github.com/makoflow/makoflow/internal/marktid
          deny:
            - {pkg: database/sql, desc: &library "as4 is a library that needs no database, no network and no Temporal"}
            - {pkg: net/http, desc: *library}
            - {pkg: github.com/jackc, desc: *library}
            - {pkg: go.temporal.io, desc: *library}
            - {pkg: github.com/makoflow/makoflow, desc: as4 imports nothing of the product but calendar and marktid}
        referee: # it must not share the product's mistakes
          list-mode: strict
          files: ["**/internal/dev/referee/*.go"]
          allow: [$gostd, github.com/stretchr/testify]
        pure:
          list-mode: lax
          files: ["**/internal/{process,register,calendar,values,mabis,rows,exchange,invoice,audit}/**", "!$test"]
          deny:
            - {pkg: database/sql, desc: &pure "the pure rules and the audit use no database, no network and no Temporal"}
            - {pkg: net/http, desc: *pure}
            - {pkg: github.com/jackc, desc: *pure}
            - {pkg: go.temporal.io, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/activities, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/workflows, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/worker, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/store, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/transport, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/vorgang, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/family, desc: *pure}
        kernel:
          list-mode: lax
          files: ["**/internal/vorgang/**", "**/internal/masterdata/**", "!$test"]
          deny:
            - {pkg: github.com/makoflow/makoflow/internal/family, desc: the kernel and masterdata know no family}
            - {pkg: github.com/makoflow/makoflow/internal/locations, desc: &above "it is built on the kernel"}
            - {pkg: github.com/makoflow/makoflow/internal/importer, desc: *above}
            - {pkg: github.com/makoflow/makoflow/internal/bulkreplay, desc: *above}
        families:
          list-mode: lax
          files: ["**/internal/family/*/*.go", "!**/internal/family/balancing/*.go", "!$test"]
          deny:
            - pkg: github.com/makoflow/makoflow/internal/family
              desc: &apart a family imports no other; name its process in Reactions or Uses
            - {pkg: go.temporal.io, desc: &signals "only the kernel wakes workflows"}
        balancing: # a Summenzeitreihe is a series of values: see docs/design.md
          list-mode: lax
          files: ["**/internal/family/balancing/*.go", "!$test"]
          allow: [github.com/makoflow/makoflow/internal/family/metervalues]
          deny:
            - {pkg: github.com/makoflow/makoflow/internal/family, desc: *apart}
            - {pkg: go.temporal.io, desc: *signals}
        workflows:
          list-mode: lax
          files: ["**/workflows/**", "!$test"]
          deny:
            - {pkg: database/sql, desc: &facts "a workflow gets its facts from input, signals and activities"}
            - {pkg: net/http, desc: *facts}
            - {pkg: github.com/jackc, desc: *facts}
            - {pkg: github.com/makoflow/makoflow/internal/store, desc: *facts}
            - {pkg: github.com/makoflow/makoflow/internal/transport, desc: *facts}
  exclusions:
    presets: [std-error-handling] # unchecked Close, Flush, Remove and printing
    rules:
      - {path: _test\.go, linters: [lll], source: "[`']"} # EDIFACT, JSON and SQL as test data
      - {path: _test\.go, linters: [lll], source: '"[^"]{100,}"'}

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
