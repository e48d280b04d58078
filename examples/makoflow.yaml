# A configuration for `makoflow serve`, here of a gas supplier. Try it with:
#
#   makoflow check --config makoflow.yaml
#
# ${NAME} in a value stands for an environment variable. A relative path starts at this file's folder.
# docs/configuration.md lists every setting.

listen: 127.0.0.1:8080
# tls: {cert: api.pem, key: api.key}   # unless a proxy in front speaks TLS

# MAKOFLOW_DATABASE_URL wins over this.
databaseUrl: postgres://makoflow@localhost:5432/makoflow?pool_max_conns=20

# TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE, TEMPORAL_API_KEY and TEMPORAL_TLS_* win over these.
temporal:
  address: localhost:7233
  namespace: default
  taskQueue: makoflow                  # one per database
  ui: http://localhost:8233            # for the links to workflows
  # apiKey: ${TEMPORAL_KEY}            # turns TLS on
  # tls: {ca: temporal-ca.pem, cert: client.pem, key: client.key, serverName: temporal.example}

log: {level: info, format: json}

# Those that this makoflow acts for.
parties:
  - id: "9800000000013"
    name: Beispiel Gasvertrieb
    role: LF                           # LF, NB, MSB, BKV, BIKO, UENB, MGV or KN
    default: true                      # chosen where a request fits several
    defaults:                          # what a request may leave out; `makoflow explain 44001` names the fields
      bilanzkreise: [{id: THE0BFH000000013}]
      abrechnungsintervall: 12
      netznutzungsvertrag: Z09
      netznutzungszahler: Z11
      gemeinderabatt: 0

# serve needs a token, or oidc below. Each of these prints one, and its entry for this list:
#
#   makoflow token crm --scope write --party 9800000000013
#   makoflow token gateway --scope gateway --party 9800000000013
#   makoflow token prometheus --scope read --party 9800000000013
tokens:

# oidc:                                # clerks sign in with their company account
#   issuer: https://login.example
#   clientId: makoflow
#   clientSecret: ${OIDC_SECRET}
#   redirectUrl: https://makoflow.example/auth/callback
#   groupsClaim: groups
#   groups:
#     - {name: mako-clerks, parties: ["9800000000013"], scope: write}

limits:
  requestsPerSecond: 1000              # per token or person, and process
  burst: 5000
  stall: 30s                           # how long a client may pause in a request

# Where a gateway meets makoflow. All workers must see the same folders. To do without one, see as4 below.
inbox: inbox
outbox: outbox                         # for partners without a transport
# gateway:                             # by HTTP, in place of outbox
#   url: https://as4.example/out
#   headers: {Authorization: "Bearer ${AS4_TOKEN}"}

# as4:                                 # for gateway: {as4: true}, or a partner's transport: {as4: true}; docs/as4.md has the steps
#   authorities: keys/ca.pem           # the roots and Sub-CAs
#   keys: [{cert: keys/sign.crt}, {cert: keys/encrypt.crt}, {cert: keys/tls.crt, key: keys/tls.key}]
#   pkcs11: {module: /usr/lib/softhsm/libsofthsm2.so, token: as4, pin: "${AS4_PIN}"}
#   partnerCertificates: [keys/partners]
#   sockets: /run/makoflow             # shared with nginx

partners:
  - id: "9800000000021"
    name: Beispiel Gasnetz
    role: NB
    listRows: 20000                    # a longer list is split over several files
    bundle: 30s                        # Vorgänge wait this long to share a file
    transport: {folder: outbox/gasnetz}
    # editions: [G1.1]                 # instead of the editions in force
partnersFile: partners.csv             # more of them, a row each
# partnerTransports:                   # where a partner that is kept through the API may be sent, beside outbox and gateway
#   folders: [/srv/as4/out]
#   urls: ["https://as4.example/partners"]
refuseUnknownPartners: false           # true answers any other sender with CONTRL 23
refuseForeignValues: false             # true answers values for a location that is not ours by APERAK

# webhooks:
#   - name: crm
#     url: https://crm.example/makoflow
#     secret: ${WEBHOOK_SECRET}        # whsec_ and the output of: openssl rand -base64 32
#     parties: ["9800000000013"]

# Nothing is deleted without these. They count from the end of the calendar year; docs/personal-data.md gives their grounds.
# retention:
#   messages: 6y                       # business letters
#   invoices: 8y
#   valueFiles: 8y                     # the MSCONS that invoices rest on
#   values: 3y                         # the meter values taken from them
#   register: 6y                       # from the end of an assignment
#   events: 6y
#   legalHold: false                   # true stops all deleting

holidays: [2027-05-07]                 # beside those of the market's calendar
deadlines:                             # GET /v1/processes lists names and rules
  anmeldung.answer: end_of_wt:4
decisions:                             # manual leaves each request of a process to a person
  anmeldung: automatic
# rules:                               # lowers a rule that refuses good messages
#   warnOnly: [{book: UTILMD S2.2, pid: 55001, condition: 494}]
reconcileEvery: 5m                     # how often lost workflows are looked for
