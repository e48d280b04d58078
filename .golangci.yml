version: "2"

run:
  timeout: 20m
  allow-serial-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  # No spell checker: the market's terms are German.
  enable: [bodyclose, depguard, errorlint, rowserrcheck, unconvert]
  settings:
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
          files: ["**/edifact/*.go", "**/edifact/**/*.go", "!$test"]
          allow:
            - github.com/makoflow/makoflow/edifact
            - github.com/makoflow/makoflow/internal/calendar
            - github.com/makoflow/makoflow/internal/marktid
          deny:
            - {pkg: database/sql, desc: edifact is a library that needs no database}
            - {pkg: github.com/jackc, desc: edifact is a library that needs no database}
            - {pkg: go.temporal.io, desc: edifact is a library that needs no Temporal}
            - {pkg: github.com/makoflow/makoflow, desc: edifact imports nothing of the product but calendar and marktid}
        pure:
          list-mode: lax
          files: ["**/internal/process/**", "**/internal/calendar/**", "**/internal/audit/**", "!$test"]
          deny:
            - {pkg: database/sql, desc: &pure "process, calendar and audit use no database, no network and no Temporal"}
            - {pkg: net/http, desc: *pure}
            - {pkg: github.com/jackc, desc: *pure}
            - {pkg: go.temporal.io, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/activities, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/workflows, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/worker, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/store, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/transport, desc: *pure}
            - {pkg: github.com/makoflow/makoflow/internal/vorgang, desc: *pure}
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

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
