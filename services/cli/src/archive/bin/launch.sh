# How Java is started, for both launchers: bin/faircast of the archive and the image, and ./faircast of a checkout.
# shellcheck shell=sh

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

refuse() {
  echo "faircast: $1" >&2
  exit 2
}

# need COMMAND DESCRIPTION
need() {
  command -v "$1" >/dev/null || refuse "$2 is needed, and $1 was not found"
}

# Java passes over whatever it cannot use on the class path in silence, so each jar is checked here.
add_jar() {
  [ -r "$1" ] || refuse "FAIRCAST_CLASSPATH: $1 cannot be read"
  classpath=$classpath:$1
}

# After our own jars, so that a library which the user's also bring stays at our version.
add_users_jars() {
  rest=${FAIRCAST_CLASSPATH:-}:
  while [ -n "$rest" ]; do
    entry=${rest%%:*}
    entry=${entry%/\*}
    rest=${rest#*:}
    if [ -d "$entry" ]; then
      for jar in "$entry"/*.jar; do
        [ "$jar" != "$entry/*.jar" ] || refuse "FAIRCAST_CLASSPATH: the folder $entry has no jar in it"
        add_jar "$jar"
      done
    elif [ -n "$entry" ]; then
      [ -e "$entry" ] || refuse "FAIRCAST_CLASSPATH: $entry does not exist; list jars or folders of jars, with : between them"
      [ "${entry%.jar}" != "$entry" ] || refuse "FAIRCAST_CLASSPATH: $entry is neither a jar nor a folder"
      add_jar "$entry"
    fi
  done
}

# What the user types to run this script, for hints: its bare name only if the PATH leads to it.
typed_command() {
  name=${0##*/}
  # shellcheck disable=SC3013
  if [ "$(command -v "$name")" -ef "$0" ]; then
    printf %s "$name"
  elif [ "$name" = "$0" ]; then
    printf %s "./$name"
  else
    printf %s "$0"
  fi
}

# Whether the arguments name at most a megabyte of data. A packed file counts eight times, and a pipe, a URL or a folder as more.
has_little_data() {
  left=1000000
  previous=
  for word in "$@"; do
    case $previous=$word in
      --out=* | --tasks=* | *=--out=* | *=--tasks=*) ;;
      *=- | *://*) return 1 ;;
      *)
        [ -e "$word" ] || word=${word##*=}
        if [ -e "$word" ]; then
          [ -f "$word" ] && [ -r "$word" ] || return 1
          case $word in *.csv | *.tsv | *.txt | *.json | *.jsonl | *.yaml) weight=1 ;; *) weight=8 ;; esac
          left=$((left - weight * $(wc -c <"$word")))
        fi
        ;;
    esac
    previous=$word
  done
  [ "$left" -ge 0 ]
}

# Whether the command will end before Java's optimising compiler has paid for itself.
is_short() {
  case ${1:-} in
    '' | -* | status | panel | model | alert | completion) ;;
    forecast | inspect) has_little_data "$@" ;;
    *) return 1 ;;
  esac
}

# launch FOLDER_OF_THIS_FILE JARS [ARGUMENT...]
launch() {
  bin=$1
  own_jars=$2
  classpath=$2
  shift 2
  # shellcheck source=services/cli/src/archive/bin/classes.sh
  . "$bin/classes.sh"
  find_archive
  if [ "$*" = --prepare ]; then
    make_archive_now
    return
  fi
  add_users_jars
  use_archive "$@" || archive=
  compiler=
  if is_short "$@"; then
    compiler=-XX:TieredStopAtLevel=1
  fi
  # The options are split into words, but are not file patterns. Java takes the shell's place, and so gets its signals.
  set -f
  # shellcheck disable=SC2086
  exec "$java" "@$bin/java.options" ${archive:+"-XX:SharedArchiveFile=$archive" -Xlog:cds*=off} $compiler \
    "-Dfaircast.command=$(typed_command)" ${FAIRCAST_JAVA_OPTS:-} -cp "$classpath" faircast.cli.Main "$@"
}

need "$java" "Java 17 or later"
