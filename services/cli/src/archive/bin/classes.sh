# Keeps a class-data archive, from which Java maps classes that it would otherwise read and verify at every start.
# Java checks an archive against itself and the jars, and runs without one that does not fit. It is told not to say so.
# shellcheck shell=sh disable=SC2154

# Sets $cache, and $archive, whose name stands for this Java and these jars. Both are empty if there is nowhere to keep one.
find_archive() {
  cache=${FAIRCAST_CACHE_DIR-}
  archive=
  # An archive is code, so root does not take one from the home of the user who ran sudo.
  # shellcheck disable=SC3067
  if [ -z "${FAIRCAST_CACHE_DIR+set}" ] && [ -O "${HOME:-}" ]; then
    cache=${XDG_CACHE_HOME:-$HOME/.cache}/faircast
  fi
  # Java reads a colon as the end of a path.
  case $cache in '' | *:*) cache= && return ;; esac
  java_file=$(command -v "$java")
  sum=$({ { cat "$java_file" && echo "$own_jars"; } | cksum; } 2>/dev/null) || sum=
  archive=$cache/classes-${sum%% *}.jsa
}

# It goes by the time of a file's last change of any kind, since unpacking gives a new jar an old date.
archive_is_current() (
  [ -s "$archive" ] || exit 1
  IFS=:
  set -f
  # shellcheck disable=SC2086
  [ -z "$(find -H "$java_file" $own_jars -cnewer "$archive" 2>/dev/null)" ]
)

# Makes the archive in the folder $work, and moves it into place whole. The user's options have no say in it.
make_archive() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  set -- "$@" "$java" "@$bin/java.options" -XX:TieredStopAtLevel=1 -cp "$own_jars"
  : >"$work/begun" &&
    "$@" "-XX:DumpLoadedClassList=$work/list" faircast.cli.WarmUp "$work" >"$work/log" 2>&1 &&
    "$@" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/archive" >>"$work/log" 2>&1 &&
    { sync "$work/archive" 2>/dev/null || :; } &&
    touch -r "$work/begun" "$work/archive" &&
    mv -f "$work/archive" "$archive" &&
    rm -rf "$work"
)

make_archive_now() {
  [ -n "$cache" ] && mkdir -p "$cache" && work=$(mktemp -d "$archive.XXXXXX") ||
    refuse "there is nowhere to keep the classes; set FAIRCAST_CACHE_DIR to a folder that you can write in"
  make_archive || refuse "this Java could not archive the classes, and will start without; see $work/log"
  echo "$archive"
}

# It waits for the command's end, so as to take no time or memory from it. The folder $work is a lock. One that a failure
# leaves behind holds off the next attempt for a day.
make_archive_later() (
  trap '' HUP
  exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
  mkdir -p "$cache" && [ -w "$cache" ] || exit 0
  {
    while kill -0 $$; do sleep 1; done
    find "$cache"/classes-*.jsa* -prune \( -type d -mtime +0 -o -type f -atime +30 \) -exec rm -rf {} + || :
    work=$archive.making
    archive_is_current || { mkdir "$work" && make_archive nice; }
  } &
)

# Whether Java should be given the archive. One in a folder that cannot be written, as the image's, is left to Java to judge.
use_archive() {
  [ -n "$cache" ] || return 1
  # The user has made their own arrangements.
  case "${FAIRCAST_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in *-Xshare* | *-XX:*Archive* | *-XX:AOT*) return 1 ;; esac
  if [ -d "$cache" ] && [ ! -w "$cache" ]; then
    [ -s "$archive" ]
  elif ! archive_is_current; then
    case ${1:-} in serve | demo | tail | send) ;; *) make_archive_later ;; esac
    return 1
  fi
}
