#!/usr/bin/env bash
# ./run.sh                   run the quick study
# ./run.sh paper [key=value] fetch what is missing, run and verify (also paper-general)
# ./run.sh STUDY [key=value] run any shipped study or config file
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

CGO_ENABLED=0 go build -C "$root" -o bin/ .
program=$root/bin/audiorecon
case $study in paper | paper-general | revisited | allocation)
  data=()
  previous=
  for argument; do
    [ "$previous" != --data ] || data=(--data "$argument")
    [[ $argument != --data=* ]] || data=("$argument")
    previous=$argument
  done
  "$program" fetch ${data[@]+"${data[@]}"}
esac
case $study in paper | paper-general) set -- --verify "$@" ;; esac
exec "$program" run "$study" "$@"
