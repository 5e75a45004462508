GO ?= go
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DURATION ?= 20m
LDFLAGS_GO = -s -w -X main.version=$(VERSION)

export CGO_ENABLED = 0

.PHONY: build test lint api bench slips pgo install dist soak site clean

build:
	$(GO) build -ldflags '$(LDFLAGS_GO)' -o bin/ ./cmd/mcequiv

# Tests that need clingo or another outside program are skipped without it.
test:
	$(GO) test ./...

# Needs golangci-lint and npm.
lint:
	@files=$$(gofmt -l $$($(GO) list -f '{{.Dir}}/*.go' ./...)); test -z "$$files" || { echo "gofmt would change: $$files"; exit 1; }
	$(GO) vet ./...
	GOOS=js GOARCH=wasm $(GO) vet ./internal/playground/wasm
	golangci-lint run
	npm --prefix internal/playground ci
	npm --prefix internal/playground run lint

# Fails on an incompatible change to the exported API of the last release.
api:
	GO='$(GO)' scripts/api

# ARGS go to the benchmark runner: see docs/performance.md.
bench: build
	$(GO) run ./bench $(ARGS)

# Counts the one-line slips that diff finds. Needs clingo; for ARGS see docs/performance.md.
slips: build
	$(GO) run ./bench/slips $(ARGS)

# Makes a profile, which guides every later build until it is deleted. None is kept
# in the repository: it makes the build several times slower, for no measured gain.
pgo:
	GODEBUG=asyncpreemptoff=1 $(GO) test ./bench -trimpath -run '^$$' -bench Profile -benchtime 1x \
		-o bin/bench.test -cpuprofile cmd/mcequiv/default.pgo

# Installs into GOBIN, or else GOPATH/bin.
install:
	$(GO) install -ldflags '$(LDFLAGS_GO)' ./cmd/mcequiv

dist: build
	GO='$(GO)' LDFLAGS_GO='$(LDFLAGS_GO)' scripts/dist '$(VERSION)' $(PLATFORMS)

soak:
	GO='$(GO)' scripts/soak '$(DURATION)'

site:
	$(GO) run ./internal/playground/buildsite site

clean:
	rm -rf bin dist site
