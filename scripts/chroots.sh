# shellcheck shell=bash
# Chroots of other Debian releases, for the scripts that test in them. They need root, and stay for the next run.
chroots=${ISOHYET_CHROOTS:-/var/tmp/isohyet-chroots}
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# make_chroot NAME SUITE
make_chroot() {
  local root=$chroots/$1 mirror
  # debootstrap removes its own folder when it has finished.
  [[ ! -x $root/bin/bash || -d $root/debootstrap ]] || return 0
  # shellcheck disable=SC2016  # apt expands it
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [[ -n $mirror ]] || { echo "apt knows no Debian mirror. Run apt-get update first." >&2; return 1; }
  mkdir -p "$chroots"
  debootstrap --variant=minbase "$2" "$root" "$mirror"
}

# in_chroot NAME COMMAND...: the checkout is at /src, read-only. The mounts have a namespace of their own, so none
# outlasts the command.
in_chroot() {
  local root=$chroots/$1
  mkdir -p "$root/src"
  # shellcheck disable=SC2016  # the inner shell expands them
  unshare --mount bash -ec '
    mount --bind "$1" "$1"  # or nothing inside could make a namespace in turn, as tests/packages does
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    mount --bind -o ro "$2" "$1/src"
    exec chroot "$1" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 "${@:3}"
  ' - "$root" "$checkout" "${@:2}"
}
