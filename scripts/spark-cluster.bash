# Sourced by the Spark scripts: a real master and workers on loopback, started from the Maven jars.
# All that it starts is stopped, by process id, when the script exits for any reason.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
bundle=$root/sim-spark/bundle/target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
work=$(mktemp -d "${TMPDIR:-/tmp}/sojourn-spark.XXXXXX")

export SPARK_LOCAL_IP=127.0.0.1 SPARK_SCALA_VERSION=2.13 SPARK_HOME=$work/home
export SPARK_LOCAL_DIRS=$work/local
unset SPARK_CONF_DIR

# The java command for one of Spark's own programs.
spark_java=("$java" -XX:+UseSerialGC -Djava.io.tmpdir="$work" -cp "$SPARK_HOME/jars/*"
  --add-opens=java.base/{java.lang,java.nio,java.util,jdk.internal.ref,sun.nio.ch}=ALL-UNNAMED)
daemon=("${spark_java[@]}" -XX:TieredStopAtLevel=1 -Xmx512m -Dspark.master.rest.enabled=false)

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# Kills a process and its descendants. It is paused first, so that it can start no more of them.
kill_tree() {
  local child
  kill -STOP "$1" 2>/dev/null || return 0
  for child in $(ps -A -o pid= -o ppid= | awk -v parent="$1" '$2 == parent { print $1 }'); do
    kill_tree "$child"
  done
  kill -KILL "$1" 2>/dev/null || true
}

stop_all() {
  local status=$? pid
  trap '' INT TERM HUP
  {
    for pid in $(jobs -p); do kill_tree "$pid"; done
    wait
  } 2>/dev/null
  if ((status == 1)); then echo "The logs are in $work" >&2; else rm -rf "$work"; fi
}
trap stop_all EXIT
trap 'exit 130' INT TERM HUP

# wait_for WHAT COMMAND...: waits up to three minutes for the command to succeed.
wait_for() {
  local deadline=$((SECONDS + 180))
  until "${@:2}" 2>/dev/null; do
    ((SECONDS < deadline)) || fail "gave up waiting for $1"
    sleep 0.5
  done
}

# Builds what is stale, starts a master on a free port, and sets $master to its URL.
start_master() {
  "$root/scripts/sojourn" run --spark local --help >/dev/null
  mkdir "$SPARK_HOME"
  ln -s "$bundle/jars" "$SPARK_HOME/jars"
  touch "$SPARK_HOME/RELEASE"
  "${daemon[@]}" org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0 \
    >"$work/master.log" 2>&1 </dev/null &
  wait_for "the master" grep -q 'New state: ALIVE' "$work/master.log"
  master=$(grep -o -m 1 'spark://127\.0\.0\.1:[0-9]*' "$work/master.log")
}

# Starts workers 1 and 2, with a core each, and sets ${workers[N]} to their process ids.
start_workers() {
  local n
  for n in 1 2; do
    "${daemon[@]}" org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --port 0 --webui-port 0 \
      --cores 1 --memory 1g --work-dir "$work/worker-$n" "$master" \
      >"$work/worker-$n.log" 2>&1 </dev/null &
    workers[n]=$!
  done
  for n in 1 2; do
    wait_for "worker $n" grep -q 'Successfully registered' "$work/worker-$n.log"
  done
}
