# shellcheck shell=bash disable=SC2154  # the caller sets $cache and $sources
# Fetches Debian's source packages with apt lists of its own, so that the system's settings stay as they are.

# from_sources RELEASE PROGRAM ARGUMENT...
from_sources() {
  local state=$cache/apt/$1
  "$2" -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" "${@:3}"
}

# list_sources RELEASE: asks for them at the places where the system gets Debian's binaries, at most once a day.
list_sources() {
  local state=$cache/apt/$1
  [[ ! -f $state/updated || $(<"$state/updated") != "$(date +%F)" ]] || return 0
  mkdir -p "$state"/{lists,archives}/partial "$sources"
  # shellcheck disable=SC2016  # apt expands these
  apt-get indextargets --format 'deb-src $(REPO_URI) $(CODENAME) main' 'Origin: Debian' 'Component: main' |
    sed "s/ bookworm/ $1/" | sort -u >"$state/sources.list"
  from_sources "$1" apt-get update -qq
  date +%F >"$state/updated"
}

# unpack_source NAME: leaves Debian 12's package, with its patches applied, in $sources/NAME.
unpack_source() {
  local name=$1 version
  [[ ! -d $sources/$name ]] || return 0
  list_sources bookworm
  # A mirror may list a security update before it has the files.
  for version in $(from_sources bookworm apt-cache showsrc --only-source "$name" | sed -n 's/^Version: //p' | sort -rV); do
    (cd "$sources" && from_sources bookworm apt-get source -qq --download-only --only-source "$name=$version") || continue
    rm -rf "$sources/$name.part"
    dpkg-source --extract --no-check "$sources/${name}_${version#*:}.dsc" "$sources/$name.part" >/dev/null
    mv "$sources/$name.part" "$sources/$name"
    return
  done
  echo "Debian's source package $name could not be fetched." >&2
  return 1
}

# unpack_upstream_source NAME RELEASE: the same for the authors' own archive, as another release carries it.
unpack_upstream_source() {
  local name=$1 part=$sources/$1.part
  [[ ! -d $sources/$name ]] || return 0
  list_sources "$2"
  rm -rf "$part" && mkdir "$part"
  (cd "$part" && from_sources "$2" apt-get source -qq --download-only --tar-only --only-source "$name")
  tar -xf "$part/$name"_*.orig.tar.* -C "$part"
  mv "$part" "$sources/$name"
}
