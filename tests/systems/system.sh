# shellcheck shell=bash
# A minimal Debian in a folder, for the checks that need another system. They need root.

# make_system SUITE FOLDER, unless it is there. It has an empty folder /source.
make_system() {
  if [[ ! -e $2/source ]]; then
    install_packages debootstrap
    mkdir -p "$2"
    unshare --mount debootstrap --variant=minbase "$1" "$2" >&2
    mkdir "$2/source"
  fi
  cp /etc/hosts /etc/resolv.conf "$2/etc/"
}

# in_system FOLDER [NAME=VALUE...] COMMAND... The mounts belong to that command, and end with it.
in_system() {
  # shellcheck disable=SC2016
  unshare --mount sh -ec '
    for folder in dev proc sys; do mount --rbind "/$folder" "$0/$folder"; done
    exec chroot "$0" "$@"' "$1" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 "${@:2}"
}
