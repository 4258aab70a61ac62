# An example: each kind of alert goes to the team that can act on it. Change the addresses.
route:
  receiver: operators
  group_by: [alertname, panel, kind]
  routes:
    - matchers: [severity="info"]
      receiver: nobody
    - matchers: [alertname="FaircastAlert", kind="threshold"]
      receiver: forecast-users
      group_wait: 0s
    - matchers: [alertname="FaircastAlert", kind=~"error-parity|coverage-parity|bias-parity|error-variance"]
      receiver: fairness
      repeat_interval: 3d

inhibit_rules:
  # A panel is late because its forecaster is down.
  - source_matchers: [alertname="FaircastProcessDown"]
    target_matchers: [alertname="FaircastPanelLate"]

receivers:
  - name: nobody
  - name: operators
    webhook_configs:
      - url: https://pager.example.com/faircast
  - name: forecast-users
    webhook_configs:
      - url: https://traffic-centre.example.com/alerts
  - name: fairness
    email_configs:
      - to: fairness@example.com
        from: alertmanager@example.com
        smarthost: mail.example.com:587
        send_resolved: true
