version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      ignore-rules: [eiter, minimise, minimising]
    # The direction of imports, from the bottom layer up. Tests may import anything.
    depguard:
      rules:
        foundations:
          list-mode: lax
          files:
            - "${config-path}/internal/lang/symbol/**"
            - "${config-path}/internal/guard/**"
            - "${config-path}/internal/git/**"
            - "${config-path}/internal/xslices/**"
            - "!$test"
          deny: &everything-else
            - pkg: github.com/mcequiv/mcequiv/
              desc: it is not below this package
          allow:
            - github.com/mcequiv/mcequiv/internal/xslices
        programs:
          list-mode: lax
          files:
            - "${config-path}/program/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/internal/lang/symbol
        graphs:
          list-mode: lax
          files:
            - "${config-path}/internal/graph/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/program
        pseudo-boolean:
          list-mode: lax
          files:
            - "${config-path}/internal/pb/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/guard
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/internal/graph
            - github.com/mcequiv/mcequiv/internal/pb
        definitions:
          list-mode: lax
          files:
            - "${config-path}/semantics/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/program
            - github.com/mcequiv/mcequiv/internal/graph
        language:
          list-mode: lax
          files:
            - "${config-path}/internal/lang/**"
            - "${config-path}/source/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/guard
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/program
            - github.com/mcequiv/mcequiv/internal/graph
            - github.com/mcequiv/mcequiv/internal/lang
        passes:
          list-mode: lax
          files:
            - "${config-path}/internal/lang/syntax/**"
            - "${config-path}/internal/lang/rewrite/**"
            - "!$test"
          deny:
            - pkg: github.com/mcequiv/mcequiv/internal/lang/ground
              desc: the grounder uses the passes, not the other way round
        formulas:
          list-mode: lax
          files:
            - "${config-path}/tightness/**"
            - "${config-path}/formula/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/program
            - github.com/mcequiv/mcequiv/internal/graph
            - github.com/mcequiv/mcequiv/semantics
            - github.com/mcequiv/mcequiv/internal/pb/opb
            - github.com/mcequiv/mcequiv/tightness
        engines:
          list-mode: lax
          files:
            - "${config-path}/internal/engine/**"
            - "${config-path}/search/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/guard
            - github.com/mcequiv/mcequiv/internal/xslices
            - github.com/mcequiv/mcequiv/program
            - github.com/mcequiv/mcequiv/internal/graph
            - github.com/mcequiv/mcequiv/semantics
            - github.com/mcequiv/mcequiv/internal/pb
            - github.com/mcequiv/mcequiv/internal/engine
            - github.com/mcequiv/mcequiv/tightness
            - github.com/mcequiv/mcequiv/formula
            - github.com/mcequiv/mcequiv/search
        explanations:
          list-mode: lax
          files:
            - "${config-path}/internal/explain/**"
            - "!$test"
          deny:
            - pkg: github.com/mcequiv/mcequiv/source
            - pkg: github.com/mcequiv/mcequiv/equiv
            - pkg: github.com/mcequiv/mcequiv/internal/report
            - pkg: github.com/mcequiv/mcequiv/internal/playground
            - pkg: github.com/mcequiv/mcequiv/internal/cli
        equivalence:
          list-mode: lax
          files:
            - "${config-path}/equiv/**"
            - "!$test"
          deny:
            - pkg: github.com/mcequiv/mcequiv/internal/report$
            - pkg: github.com/mcequiv/mcequiv/internal/playground
            - pkg: github.com/mcequiv/mcequiv/internal/cli
        reports:
          list-mode: lax
          files:
            - "${config-path}/internal/report/**"
            - "!$test"
          deny:
            - pkg: github.com/mcequiv/mcequiv/internal/playground
            - pkg: github.com/mcequiv/mcequiv/internal/cli
        playground:
          list-mode: lax
          files:
            - "${config-path}/internal/playground/**"
            - "!$test"
          deny:
            - pkg: github.com/mcequiv/mcequiv/internal/cli
        main:
          list-mode: lax
          files:
            - "${config-path}/cmd/**"
            - "!$test"
          deny: *everything-else
          allow:
            - github.com/mcequiv/mcequiv/internal/cli
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
run:
  allow-parallel-runners: true
