groups:
  # The auditor has already weighed these against their noise, so they do not wait. Several consoles give the same counts.
  - name: faircast-audit
    rules:
      - alert: FaircastAlert
        expr: max by (panel, kind, severity, group) (faircast_alerts_firing) > 0
        annotations:
          summary: >-
            {{ $labels.panel }}: {{ $value }} {{ $labels.kind }} firing{{ with $labels.group }} for group {{ . }}{{ end }}
          description: The console's Alerts page has the evidence.

  - name: faircast-operations
    rules:
      - alert: FaircastProcessDown
        expr: up{job="faircast"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped"

      - alert: FaircastUnwatched
        expr: absent(faircast_lag_records)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No console is reading from Kafka, so no alert of the audit can reach Prometheus

      - alert: FaircastDiskFilling
        expr: >-
          faircast_disk_free_bytes < faircast_disk_low_bytes
          or faircast_disk_free_bytes and predict_linear(faircast_disk_free_bytes[6h], 86400) < 0
          and count_over_time(faircast_disk_free_bytes[1h] offset 5h) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has {{ $value | humanize1024 }}B of disk left, and stops when it is full"

      - alert: FaircastPanelLate
        expr: max by (panel) (faircast_panel_quiet_seconds) > max by (panel) (faircast_panel_late_after_seconds)
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.panel }} has closed no step for {{ $value | humanizeDuration }}"

      - alert: FaircastFallingBehind
        expr: max by (role) (faircast_lag_records) > 10000 and max by (role) (deriv(faircast_lag_records[10m])) >= 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.role }} has a backlog that is not shrinking

      - alert: FaircastSourceStopped
        expr: max by (panel) (faircast_source_stopped) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The source of {{ $labels.panel }} cannot be read, or gives only rejects

      - alert: FaircastWaitingForRegistry
        expr: max(faircast_waiting_records{for="registry"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Observations wait for the schema registry

      - alert: FaircastRejecting
        expr: sum by (reason) (rate(faircast_rejects_total[10m])) > on () group_left () 0.01 * sum(rate(faircast_observations_total[10m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: More than 1 in 100 observations are rejected as {{ $labels.reason }}

      - alert: FaircastModelFailing
        expr: sum(increase(faircast_model_failures_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A model has failed, and the others forecast without it

      - alert: FaircastSnapshotDamaged
        expr: sum(increase(faircast_snapshots_damaged_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A shard's stored state was damaged, and it has learned again from its frames

      - alert: FaircastWorseThanLastValue
        expr: max by (panel) (faircast_panel_skill) > 1.1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.panel }} has over a tenth more error than the last value would"

      - alert: FaircastWebhookFailing
        expr: >-
          sum(increase(faircast_webhook_posts_total{outcome="failed"}[5m])) > 0
          and sum(increase(faircast_webhook_posts_total{outcome="delivered"}[5m])) == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Alerts are waiting for the webhook
