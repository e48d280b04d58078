# makoflow's configuration in docker-compose.yml, which names Postgres and Temporal in the environment.
# makoflow.yaml, beside this file, explains the settings.
listen: 0.0.0.0:8080
temporal: {ui: "http://localhost:8233"}
inbox: /var/lib/makoflow/inbox
outbox: /var/lib/makoflow/outbox

parties:
  - id: "9800000000013"
    name: Beispiel Gasvertrieb
    role: LF
    defaults:
      bilanzkreise: [{id: THE0BFH000000013}]
      abrechnungsintervall: 12
      netznutzungsvertrag: Z09
      netznutzungszahler: Z11
      gemeinderabatt: 0

# Everyone can read this token, try-makoflow, so it is for a trial on your own machine. Replace it with:
#
#   docker compose run --rm --no-deps makoflow token crm --scope write --party 9800000000013
tokens:
  - name: trial
    hash: sha256:c06afec4956f9d409aedfdbf2ee53eb5b20d249d37f2f0a45ff8ec9f4f9da5ca
    scope: write
    parties: ["9800000000013"]

# For AS4, take the marks off these lines. User 10001 must be able to read the files in keys/.
#
# gateway: {as4: true}
# as4:
#   authorities: keys/ca.pem
#   keys:
#     - {cert: keys/sign.crt}
#     - {cert: keys/encrypt.crt}
#     - {cert: keys/tls.crt, key: keys/tls.key}
#   pkcs11: {module: /usr/lib/softhsm/libsofthsm2.so, token: as4, pin: "${AS4_PIN}"}
#   sockets: /run/makoflow
#   nginx: {listen: "0.0.0.0:8443"}
