#!/usr/bin/env bash
# ./run.sh                   run the quick study
# ./run.sh paper [key=value] fetch what is missing, run and verify (also paper-general)
# ./run.sh STUDY [key=value] fetch what is missing, and run any shipped study or config file
# ./run.sh dist [OS/ARCH]    build archives for Linux, macOS and Windows in bin/dist
# ./run.sh test              run the tests
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
study=${1:-quick}
[ $# -eq 0 ] || shift

if [ "$study" = test ]; then
  # Tests run in their packages' folders, so a relative path would go astray.
  [ -z "${AUDIORECON_DATA:-}" ] || AUDIORECON_DATA=$(cd "$AUDIORECON_DATA" && pwd)
  exec go test -C "$root" "$@" ./...
fi

[ "$study" != dist ] || exec go run -C "$root" ./internal/dist bin/dist "$@"

CGO_ENABLED=0 go build -C "$root" -o bin/ .
program=$root/bin/audiorecon
# fetch takes the overrides and --data, but none of run's own flags.
needs=()
previous=
for argument; do
  case $previous:$argument in
    --data:*) needs+=(--data "$argument") ;;
    *:--data=*) needs+=("$argument") ;;
    --out:* | *:-*) ;;
    *:*=*) needs+=("$argument") ;;
  esac
  previous=$argument
done
"$program" fetch "$study" ${needs[@]+"${needs[@]}"}
case $study in paper | paper-general) set -- --verify "$@" ;; esac
exec "$program" run "$study" "$@"
