# Turns rules.yml into two patches that fill ../prometheus-rule.yaml, so that the rules are written once.
# Kustomize reads a plain file only into a ConfigMap, and copies text only between fields. Hence the detour.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - rules-patches.yaml

configMapGenerator:
  - name: rules
    files: [text=rules.yml]

replacements:
  - source: {kind: ConfigMap, fieldPath: data.text}
    targets:
      - select: {name: add-groups}
        fieldPaths: [patch]
        # An index past the last line appends.
        options: {delimiter: "\n", index: 99}

# Only patches may be left. Unlike "patches", this runs after the replacement.
transformers:
  - |
    apiVersion: builtin
    kind: PatchTransformer
    metadata: {name: drop-config-map}
    patch: '{$patch: delete, apiVersion: v1, kind: ConfigMap, metadata: {name: rules}}'
