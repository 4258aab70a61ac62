# kustomization.yaml appends rules.yml to this patch. Its "groups" is not indented, and so lands beside "spec".
apiVersion: builtin
kind: PatchTransformer
metadata:
  name: add-groups
target: {kind: PrometheusRule}
patch: |
  apiVersion: monitoring.coreos.com/v1
  kind: PrometheusRule
  metadata: {name: faircast}
---
apiVersion: builtin
kind: PatchTransformer
metadata:
  name: move-groups
target: {kind: PrometheusRule}
patch: |
  - {op: move, from: /groups, path: /spec/groups}
