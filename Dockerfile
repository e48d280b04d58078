FROM golang:1.26.8-alpine3.23 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN --mount=type=cache,target=/go/pkg/mod go mod download
COPY . .
ARG VERSION=dev
# The light build: a container runs serve, which needs nothing of dev.
RUN --mount=type=cache,target=/go/pkg/mod --mount=type=cache,target=/root/.cache/go-build \
    CGO_ENABLED=0 go build -tags nodev -trimpath -o /out/makoflow \
    -ldflags "-s -w -X github.com/makoflow/makoflow/internal/cli.Version=${VERSION}" ./cmd/makoflow

# Alpine brings the root certificates, and wget for a health check.
FROM alpine:3.23.7
RUN addgroup -g 10001 makoflow \
    && adduser -D -H -u 10001 -G makoflow -h /var/lib/makoflow makoflow \
    && install -d -o makoflow -g makoflow -m 0750 /var/lib/makoflow
COPY --from=build /out/makoflow /usr/local/bin/makoflow
USER 10001:10001
WORKDIR /var/lib/makoflow
EXPOSE 8080
ENTRYPOINT ["makoflow"]
CMD ["serve", "--config", "/etc/makoflow/makoflow.yaml"]
