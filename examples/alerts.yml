# Prometheus alert rules for makoflow. Every process shows the same figures of the database, so the
# rules take their maximum. docs/operations.md says what to do about each.
groups:
  - name: makoflow-servers
    rules:
      - alert: MakoflowNotReady
        expr: makoflow_ready == 0 or makoflow_database_up == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} cannot work; its /readyz says why"}
      - alert: MakoflowNotWatched
        expr: absent(makoflow_party_info)
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No scrape shows a party: makoflow or its database is down, or the scrape has no token"}
      - alert: MakoflowOutboxLags
        expr: max(makoflow_outbox_lag_seconds) > 120
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Accepted work has not reached Temporal for {{ $value | humanizeDuration }}"}
      - alert: MakoflowTimerLate
        expr: min by (party) (makoflow_next_deadline_seconds) < -600
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "A deadline of {{ $labels.party }} has passed, and its workflow has not acted"}
      - alert: MakoflowFilesUnread
        expr: max by (party) (makoflow_files_waiting_seconds{status=~"received|accepted"}) > 900
        labels: {severity: critical}
        annotations: {summary: "A file for {{ $labels.party }} has waited {{ $value | humanizeDuration }} to be read"}
      - alert: MakoflowFilesUndelivered
        expr: max by (party) (makoflow_files_waiting_seconds{status=~"sealed|undeliverable"}) > 900
        labels: {severity: critical}
        annotations: {summary: "A file of {{ $labels.party }} has waited {{ $value | humanizeDuration }} for its gateway"}
      - alert: MakoflowStuck
        expr: max by (party) (makoflow_attention{reason="stuck"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "A step of a Vorgang of {{ $labels.party }} keeps failing"}
      - alert: MakoflowWebhookFails
        expr: max by (webhook) (makoflow_webhook_failed_attempts) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The webhook {{ $labels.webhook }} takes no events"}
      - alert: MakoflowRequestsFail
        expr: increase(makoflow_http_failures_total[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} has answered with 500; its log has the cause"}

  - name: makoflow-as4
    rules:
      - alert: MakoflowCertificateEnds
        expr: 0 < min by (holder, use) (makoflow_as4_certificate_seconds) < 14 * 86400
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.use }} certificate of {{ $labels.holder }} ends in {{ $value | humanizeDuration }}, without a successor"}
      - alert: MakoflowCertificateUnusable
        expr: min by (holder, use) (makoflow_as4_certificate_seconds) == 0
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.holder }} has no usable {{ $labels.use }} certificate"}
      - alert: MakoflowRevocationListStale
        expr: max by (address) (makoflow_as4_crl_age_seconds) > 86400
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No valid CRL has come from {{ $labels.address }} for a day; after three, its authority is distrusted"}
      - alert: MakoflowAS4Down
        expr: max by (kind) (makoflow_as4_alarms{kind=~"token_down|proxy_down"}) > 0
        labels: {severity: critical}
        annotations: {summary: "No file passes by AS4 on one instance: {{ $labels.kind }}"}
      - alert: MakoflowAS4NeedsAPerson
        expr: max by (party, kind) (makoflow_as4_alarms{kind=~"message_refused|message_deferred|proxy_outdated"}) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.party }} has an alarm {{ $labels.kind }} on the work list"}

  - name: makoflow-market
    rules:
      - alert: MakoflowOurDeadlineNear
        expr: min by (party) (makoflow_next_deadline_seconds{direction="incoming"}) < 4 * 3600
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.party }} must answer a request within {{ $value | humanizeDuration }}"}
      - alert: MakoflowWeAreOverdue
        expr: max by (party, process) (makoflow_vorgaenge_overdue{direction="incoming"}) > 0
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.party }} owes {{ $value }} overdue answers in {{ $labels.process }}"}
      - alert: MakoflowPartnerOverdue
        expr: max by (party, process) (makoflow_vorgaenge_overdue{direction="outgoing"}) > 0
        labels: {severity: warning}
        annotations: {summary: "Partners owe {{ $labels.party }} {{ $value }} overdue answers in {{ $labels.process }}"}
      - alert: MakoflowManyRejections
        expr: max by (party, partner, direction, code) (makoflow_rejections_last_day) > 20
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} rejections with {{ $labels.code }} between {{ $labels.party }} and {{ $labels.partner }} in a day"}
