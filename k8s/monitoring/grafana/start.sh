#!/bin/sh
# Starts Grafana in Compose. Grafana reads its admin's password only when it makes its database, so after that a new
# token has to be set by its command line.
set -eu

if [ -f "$GF_PATHS_DATA/grafana.db" ]; then
  grafana cli --homepath "$GF_PATHS_HOME" --config "$GF_PATHS_CONFIG" \
    admin reset-admin-password --password-from-stdin <"$GF_SECURITY_ADMIN_PASSWORD__FILE" ||
    echo "The admin's password could not be set to the token, and is still the previous one." >&2
fi

# The image's own entry point.
exec /run.sh "$@"
