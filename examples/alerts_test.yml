# Tests of the alert rules:  promtool test rules examples/alerts_test.yml
# Each series is sound for an hour, and then as bad as it takes for its alert.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'makoflow_ready', values: 1+0x60 0+0x30}
      - {series: 'makoflow_database_up', values: 1+0x90}
      - {series: 'makoflow_party_info{party="P",role="LF"}', values: 1+0x60 stale}
      - {series: 'makoflow_outbox_lag_seconds', values: 120+0x60 121+0x30}
      - {series: 'makoflow_next_deadline_seconds{direction="outgoing",party="P"}', values: -600+0x60 -601+0x30}
      - {series: 'makoflow_next_deadline_seconds{direction="incoming",party="P"}', values: 14400+0x60 14399+0x30}
      - {series: 'makoflow_files_waiting_seconds{party="P",status="received"}', values: 900+0x60 901+0x30}
      - {series: 'makoflow_files_waiting_seconds{party="P",status="sealed"}', values: 900+0x60 901+0x30}
      - {series: 'makoflow_attention{kind="vorgang",party="P",reason="stuck"}', values: 0+0x60 1+0x30}
      - {series: 'makoflow_webhook_failed_attempts{webhook="crm"}', values: 0+0x60 1+0x30}
      - {series: 'makoflow_http_failures_total', values: 5+0x60 6+1x30}
      - {series: 'makoflow_vorgaenge_overdue{direction="incoming",party="P",process="kuendigung"}', values: 0+0x60 1+0x30}
      - {series: 'makoflow_vorgaenge_overdue{direction="outgoing",party="P",process="anmeldung"}', values: 0+0x60 1+0x30}
      - series: 'makoflow_rejections_last_day{code="A03",direction="outgoing",partner="Q",party="P",status="rejected"}'
        values: 20+0x60 21+0x30
      - {series: 'makoflow_as4_certificate_seconds{holder="P",own="true",use="tls"}', values: 1209600+0x60 1209599+0x30}
      - {series: 'makoflow_as4_certificate_seconds{holder="Q",own="false",use="encrypt"}', values: 9999999+0x60 0+0x30}
      - {series: 'makoflow_as4_crl_age_seconds{address="A"}', values: 86400+0x60 86401+0x30}
      - {series: 'makoflow_as4_alarms{kind="message_refused",party="P"}', values: 0+0x60 1+0x30}
      - {series: 'makoflow_as4_alarms{kind="token_down",party="P"}', values: 0+0x60 1+0x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 60m, exp_samples: []}
      - expr: count without (alertstate, severity) (ALERTS{alertstate="firing"})
        eval_time: 90m
        exp_samples:
          - {value: 1, labels: '{alertname="MakoflowNotReady"}'}
          - {value: 1, labels: '{alertname="MakoflowNotWatched"}'}
          - {value: 1, labels: '{alertname="MakoflowOutboxLags"}'}
          - {value: 1, labels: '{alertname="MakoflowTimerLate",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowFilesUnread",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowFilesUndelivered",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowStuck",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowWebhookFails",webhook="crm"}'}
          - {value: 1, labels: '{alertname="MakoflowRequestsFail"}'}
          - {value: 1, labels: '{alertname="MakoflowOurDeadlineNear",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowWeAreOverdue",party="P",process="kuendigung"}'}
          - {value: 1, labels: '{alertname="MakoflowPartnerOverdue",party="P",process="anmeldung"}'}
          - {value: 1, labels: '{alertname="MakoflowManyRejections",code="A03",direction="outgoing",partner="Q",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowCertificateEnds",holder="P",use="tls"}'}
          - {value: 1, labels: '{alertname="MakoflowCertificateUnusable",holder="Q",use="encrypt"}'}
          - {value: 1, labels: '{alertname="MakoflowRevocationListStale",address="A"}'}
          - {value: 1, labels: '{alertname="MakoflowAS4NeedsAPerson",kind="message_refused",party="P"}'}
          - {value: 1, labels: '{alertname="MakoflowAS4Down",kind="token_down"}'}
