# docs/development.md explains these targets, and gives each without make.

.PHONY: build build-light build-pkcs11 dev test lint generate bench chaos dist clean

build: build-pkcs11
	@scripts/build.sh bin/makoflow -ldflags='-s -w' ./cmd/makoflow

# Without the command dev, and so without the Temporal server.
build-light: build-pkcs11
	@scripts/build.sh bin/makoflow-nodev -ldflags='-s -w' -tags=nodev ./cmd/makoflow

# The program that holds a PKCS#11 token for AS4. Go turns cgo off where it finds no C compiler.
build-pkcs11:
	@if [ "$$(go env CGO_ENABLED)" = 1 ]; then scripts/build.sh bin/makoflow-pkcs11 -ldflags='-s -w' ./cmd/makoflow-pkcs11; \
	else echo 'bin/makoflow-pkcs11 is not built: it needs cgo and a C compiler. Only AS4 keys in a PKCS#11 token need it.' >&2; fi

# make dev ARGS='--data /srv/trial'
dev: build
	@exec bin/makoflow dev $(ARGS)

# make test ARGS='-run Storno ./workflows'
test:
	@scripts/build.sh /dev/null ./scripts/test
	@go run ./scripts/test -- $(ARGS)

lint:
	@go run ./scripts/test -only lint

# The constants of the fields, each family's page, the lists of workflow names, and the manual's tables.
generate:
	go test ./internal/fields -update
	go test ./internal/family ./internal/api ./internal/exchange ./internal/dev/generated -update

# make bench BENCH=name ARGS='…'
bench:
	@scripts/bench.sh '$(BENCH)' $(ARGS)

# make chaos SEED=7 VORGAENGE=500
SEED ?= 1
VORGAENGE ?= 2000
chaos:
	CHAOS_SEED=$(SEED) CHAOS_VORGAENGE=$(VORGAENGE) go test -count=1 -v -timeout=1h -run=TestChaos ./e2e/load

# make dist VERSION=1.0.0 PLATFORMS=linux/amd64 KINDS=light
dist:
	@VERSION='$(VERSION)' PLATFORMS='$(PLATFORMS)' KINDS='$(KINDS)' scripts/dist.sh

clean:
	rm -rf bin dist
