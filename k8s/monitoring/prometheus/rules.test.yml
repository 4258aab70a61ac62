# promtool test rules rules.test.yml
# A check with no exp_alerts expects that none is firing.
rule_files: [rules.yml]

tests:
  - interval: 1m
    input_series:
      - series: 'faircast_alerts_firing{instance="a", panel="cases", kind="error-parity", severity="critical", group="north"}'
        values: _ _ 1 1 stale
      - series: 'faircast_alerts_firing{instance="b", panel="cases", kind="error-parity", severity="critical", group="north"}'
        values: _ _ 1 1 stale
      - series: 'faircast_alerts_firing{instance="a", panel="cases", kind="silent", severity="warning"}'
        values: 0x5
    alert_rule_test:
      - {eval_time: 1m, alertname: FaircastAlert}
      - eval_time: 3m
        alertname: FaircastAlert
        exp_alerts:
          - exp_labels: {panel: cases, kind: error-parity, severity: critical, group: north}
            exp_annotations:
              summary: "cases: 1 error-parity firing for group north"
              description: The console's Alerts page has the evidence.
      - {eval_time: 5m, alertname: FaircastAlert}

  - interval: 1m
    input_series:
      - series: 'up{job="faircast", instance="auditor"}'
        values: 1 0 1 0x5
      - series: 'up{job="other", instance="b"}'
        values: 0x8
    alert_rule_test:
      - {eval_time: 2m, alertname: FaircastProcessDown}
      - eval_time: 6m
        alertname: FaircastProcessDown
        exp_alerts:
          - exp_labels: {job: faircast, instance: auditor, severity: critical}
            exp_annotations:
              summary: auditor cannot be scraped

  - interval: 1m
    input_series:
      - series: 'faircast_lag_records{role="auditor"}'
        values: 0x9 stale
    alert_rule_test:
      - {eval_time: 12m, alertname: FaircastUnwatched}
      - eval_time: 16m
        alertname: FaircastUnwatched
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No console is reading from Kafka, so no alert of the audit can reach Prometheus

  - interval: 1m
    input_series:
      - series: 'faircast_panel_quiet_seconds{panel="roads"}'
        values: 0+60x20
      - series: 'faircast_panel_late_after_seconds{panel="roads"}'
        values: 660x20
      - series: 'faircast_panel_quiet_seconds{panel="yearly"}'
        values: 9000000x20
      - series: 'faircast_panel_late_after_seconds{panel="yearly"}'
        values: 63000000x20
    alert_rule_test:
      - {eval_time: 11m, alertname: FaircastPanelLate}
      - eval_time: 15m
        alertname: FaircastPanelLate
        exp_alerts:
          - exp_labels: {panel: roads, severity: warning}
            exp_annotations:
              summary: roads has closed no step for 15m 0s

  - interval: 1m
    input_series:
      - series: 'faircast_lag_records{role="forecaster"}'
        values: 20000+100x30
      - series: 'faircast_lag_records{role="auditor"}'
        values: 900000-1000x30
    alert_rule_test:
      - {eval_time: 10m, alertname: FaircastFallingBehind}
      - eval_time: 20m
        alertname: FaircastFallingBehind
        exp_alerts:
          - exp_labels: {role: forecaster, severity: warning}
            exp_annotations:
              summary: The forecaster has a backlog that is not shrinking

  - interval: 1m
    input_series:
      - series: 'faircast_source_stopped{panel="roads"}'
        values: 0 1x10
      - series: 'faircast_source_stopped{panel="cases"}'
        values: 0 1 1 0x8
      - series: 'faircast_waiting_records{for="registry"}'
        values: 0 40x10
    alert_rule_test:
      - {eval_time: 3m, alertname: FaircastWaitingForRegistry}
      - eval_time: 8m
        alertname: FaircastSourceStopped
        exp_alerts:
          - exp_labels: {panel: roads, severity: warning}
            exp_annotations:
              summary: The source of roads cannot be read, or gives only rejects
      - eval_time: 8m
        alertname: FaircastWaitingForRegistry
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Observations wait for the schema registry

  - interval: 1m
    input_series:
      - series: 'faircast_observations_total'
        values: 0+1000x20
      - series: 'faircast_rejects_total{reason="too-old"}'
        values: 0+5x20
      - series: 'faircast_rejects_total{reason="unreadable"}'
        values: 0+50x20
    alert_rule_test:
      - {eval_time: 3m, alertname: FaircastRejecting}
      - eval_time: 15m
        alertname: FaircastRejecting
        exp_alerts:
          - exp_labels: {reason: unreadable, severity: warning}
            exp_annotations:
              summary: More than 1 in 100 observations are rejected as unreadable

  - interval: 1m
    input_series:
      - series: 'faircast_model_failures_total'
        values: 0x4 1x30
    alert_rule_test:
      - eval_time: 6m
        alertname: FaircastModelFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A model has failed, and the others forecast without it
      - {eval_time: 25m, alertname: FaircastModelFailing}

  - interval: 1m
    input_series:
      - series: 'faircast_snapshots_damaged_total'
        values: 0x4 1x30
    alert_rule_test:
      - eval_time: 6m
        alertname: FaircastSnapshotDamaged
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A shard's stored state was damaged, and it has learned again from its frames
      - {eval_time: 25m, alertname: FaircastSnapshotDamaged}

  - interval: 1m
    input_series:
      - series: 'faircast_panel_skill{panel="cases"}'
        values: 1.3x70
      - series: 'faircast_panel_skill{panel="roads"}'
        values: 0.8x70
    alert_rule_test:
      - {eval_time: 50m, alertname: FaircastWorseThanLastValue}
      - eval_time: 65m
        alertname: FaircastWorseThanLastValue
        exp_alerts:
          - exp_labels: {panel: cases, severity: warning}
            exp_annotations:
              summary: cases has over a tenth more error than the last value would

  - interval: 1m
    input_series:
      - series: 'faircast_webhook_posts_total{outcome="failed"}'
        values: 0+1x30
      - series: 'faircast_webhook_posts_total{outcome="delivered"}'
        values: 0x19 1+1x10
    alert_rule_test:
      - eval_time: 15m
        alertname: FaircastWebhookFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Alerts are waiting for the webhook
      - {eval_time: 25m, alertname: FaircastWebhookFailing}

  # One is low. One has room, and will have filled it within a day. One has just been given a burst of history.
  - interval: 5m
    input_series:
      - series: 'faircast_disk_free_bytes{instance="low"}'
        values: 536870912x80
      - series: 'faircast_disk_free_bytes{instance="filling"}'
        values: 10737418240-53687091.2x80
      - series: 'faircast_disk_free_bytes{instance="new"}'
        values: _x70 10737418240-536870912x10
      - series: 'faircast_disk_free_bytes{instance="ample"}'
        values: 10737418240-1000x80
      - series: 'faircast_disk_low_bytes{instance="low"}'
        values: 1073741824x80
      - series: 'faircast_disk_low_bytes{instance="filling"}'
        values: 1073741824x80
      - series: 'faircast_disk_low_bytes{instance="ample"}'
        values: 1073741824x80
    alert_rule_test:
      - eval_time: 400m
        alertname: FaircastDiskFilling
        exp_alerts:
          - exp_labels: {instance: low, severity: critical}
            exp_annotations:
              summary: low has 512MiB of disk left, and stops when it is full
          - exp_labels: {instance: filling, severity: critical}
            exp_annotations:
              summary: filling has 6GiB of disk left, and stops when it is full
