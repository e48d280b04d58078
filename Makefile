# docs/development.md explains these targets, and gives each without make.

.PHONY: build dev test lint bench chaos dist clean

build:
	go build -ldflags='-s -w' -o bin/makoflow ./cmd/makoflow

# make dev ARGS='--data /srv/trial'
dev: build
	@exec bin/makoflow dev $(ARGS)

# make test ARGS='-run Storno ./workflows'
test:
	@go run ./scripts/test -- $(ARGS)

lint:
	@go run ./scripts/test -only lint

# make bench BENCH=name ARGS='…'
bench:
	@scripts/bench.sh '$(BENCH)' $(ARGS)

# make chaos SEED=7 VORGAENGE=500
SEED ?= 1
VORGAENGE ?= 2000
chaos:
	CHAOS_SEED=$(SEED) CHAOS_VORGAENGE=$(VORGAENGE) go test -count=1 -v -timeout=1h -run=TestChaos ./e2e/load

# make dist VERSION=1.0.0 PLATFORMS=linux/amd64
dist:
	@VERSION='$(VERSION)' PLATFORMS='$(PLATFORMS)' scripts/dist.sh

clean:
	rm -rf bin dist
