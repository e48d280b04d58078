# Debian, because the PKCS#11 modules of HSM vendors need the GNU C library.
FROM golang:1.26.8-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN --mount=type=cache,target=/go/pkg/mod go mod download
COPY . .
ARG VERSION=dev
# The light build: a container runs serve, which needs nothing of dev.
RUN --mount=type=cache,target=/go/pkg/mod --mount=type=cache,target=/root/.cache/go-build \
    CGO_ENABLED=0 go build -tags nodev -trimpath -o /out/makoflow \
    -ldflags "-s -w -X github.com/makoflow/makoflow/internal/cli.Version=${VERSION}" ./cmd/makoflow \
    && CGO_ENABLED=1 go build -trimpath -o /out/makoflow-pkcs11 -ldflags "-s -w" ./cmd/makoflow-pkcs11

FROM debian:bookworm-slim
# wget is for a health check. SoftHSM can hold the AS4 keys, and OpenSC's pkcs11-tool puts them there.
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates wget softhsm2 opensc \
    && rm -rf /var/lib/apt/lists/* \
    && groupadd -g 10001 makoflow \
    && useradd -u 10001 -g makoflow -M -d /var/lib/makoflow makoflow \
    && install -d -o makoflow -g makoflow -m 0750 /var/lib/makoflow \
    && install -d -o makoflow -g makoflow -m 0700 /var/lib/makoflow/tokens /run/makoflow \
    && printf 'directories.tokendir = /var/lib/makoflow/tokens\nlog.level = ERROR\n' >/etc/softhsm2.conf
ENV SOFTHSM2_CONF=/etc/softhsm2.conf
COPY --from=build /out/makoflow /out/makoflow-pkcs11 /usr/local/bin/
USER 10001:10001
WORKDIR /var/lib/makoflow
EXPOSE 8080
ENTRYPOINT ["makoflow"]
CMD ["serve", "--config", "/etc/makoflow/makoflow.yaml"]
