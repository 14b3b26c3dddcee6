GO ?= go
GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT ?= bin/tools/$(GOLANGCI_LINT_VERSION)/golangci-lint
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZ ?= ./...
FUZZTIME ?= 30s

# VERSION, if given, replaces the one in cmd/turing/version.go.
FLAGS = -trimpath -ldflags '-s -w $(if $(VERSION),-X main.version=$(VERSION))'
SHA256 = $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

.PHONY: build test lint lint-js install dist playground vsix bench fuzz clean

# One static binary, which needs no file beside it.
build:
	CGO_ENABLED=0 $(GO) build $(FLAGS) -o bin/ ./cmd/turing

test:
	$(GO) test ./...

lint: $(GOLANGCI_LINT)
	$(GO) vet ./...
	$(GOLANGCI_LINT) run ./...
	GOOS=js GOARCH=wasm $(GOLANGCI_LINT) run --build-tags playground ./cmd/playground ./internal/graphics/font

# Needs Node and npm.
lint-js: node_modules/.package-lock.json
	npm run --silent lint

# These need Node and npm too. They make dist/playground, a static site, and dist/turing.vsix, for VS Code.
playground: node_modules/.package-lock.json
	GO='$(GO)' node playground/build.mjs

vsix: node_modules/.package-lock.json
	node editors/vscode/build.mjs

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

# Installed by its version, so that it stays out of go.mod.
bin/tools/$(GOLANGCI_LINT_VERSION)/golangci-lint:
	GOBIN='$(CURDIR)/$(@D)' $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

# Into PREFIX/bin if PREFIX is given, and otherwise where `go install` puts commands.
install:
ifdef PREFIX
	CGO_ENABLED=0 $(GO) build $(FLAGS) -o '$(DESTDIR)$(PREFIX)/bin/' ./cmd/turing
else
	CGO_ENABLED=0 $(GO) install $(FLAGS) ./cmd/turing
endif

dist:
	rm -f dist/turing-* dist/SHA256SUMS
	@set -e; for platform in $(PLATFORMS); do \
		export CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		binary=dist/turing-$$GOOS-$$GOARCH$$($(GO) env GOEXE); \
		echo $$binary; \
		$(GO) build $(FLAGS) -o $$binary ./cmd/turing; \
	done
	cd dist && $(SHA256) turing-* > SHA256SUMS

# Needs lua5.4. BENCH picks flags and groups: make bench BENCH='-runs 9 lua startup'
bench: build
	$(GO) run ./bench $(BENCH)

# Each fuzz target of the packages in FUZZ in turn, since Go runs only one at a time.
fuzz:
	@set -e; packages=$$($(GO) list $(FUZZ)); for package in $$packages; do \
		listed=$$($(GO) test -list '^Fuzz' $$package); \
		for target in $$(echo "$$listed" | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			$(GO) test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

clean:
	rm -rf bin dist
