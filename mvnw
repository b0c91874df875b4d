#!/bin/sh
# Runs Maven 3.8 or later from the PATH, or else the version pinned in .mvn/maven.properties.
set -eu

root=$(cd "$(dirname "$0")" && pwd)

if mvn --batch-mode --version 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])'; then
  exec mvn "$@"
fi

pinned() { sed -n "s/^$1=//p" "$root/.mvn/maven.properties"; }
fail() { echo "mvnw: $1" >&2; exit 2; }

version=$(pinned version)
cache="${XDG_CACHE_HOME:-$HOME/.cache}/sortie"
maven="$cache/apache-maven-$version"

if [ ! -x "$maven/bin/mvn" ]; then
  url="https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz"
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  archive="$scratch/maven.tar.gz"
  echo "mvnw: downloading Maven $version" >&2
  if command -v curl >/dev/null; then curl -fsSL -o "$archive" "$url"; else wget -q -O "$archive" "$url"; fi ||
    fail "cannot download $url; install Maven 3.8 or later instead"
  if command -v sha512sum >/dev/null; then sum=$(sha512sum <"$archive"); else sum=$(shasum -a 512 <"$archive"); fi
  [ "${sum%% *}" = "$(pinned tar.sha512)" ] || fail "the download does not match its pinned SHA-512"
  tar -xzf "$archive" -C "$scratch"
  mv "$scratch/apache-maven-$version" "$maven"
  rm -rf "$scratch"
fi

exec "$maven/bin/mvn" "$@"
