#!/usr/bin/env bash
# An HDInsight script action. It writes only under its prefix, and can be run again.
set -euo pipefail
umask 022

usage() {
  cat <<'TEXT'
Usage: install-sparkbook.sh --archive URI [OPTION...]
Puts a JDK on this node, and on a head or edge node JupyterLab with the ijava-spark kernel.
A URI is an https:// address, a path on this node, or a URI on the cluster's storage.
  --archive URI      the archive that `make dist` wrote
  --jdk URI          a JDK for the cluster's Spark, as .tar.gz (default: Microsoft's OpenJDK 17)
  --jdk-sha256 SUM   refuse a JDK archive with another checksum
  --python PATH      Python 3.10 or later (default: one on the PATH, else one made by conda)
  --spark-home PATH  the cluster's Spark (default: /usr/hdp/current/spark3-client)
  --hadoop-conf PATH the cluster's Hadoop configuration (default: /etc/hadoop/conf)
  --role head|worker what to install (default: head where the host name starts with hn or ed)
  --prefix PATH      where to install (default: /opt/sparkbook)
TEXT
}

fail() {
  echo "Sparkbook: $1" >&2
  exit 1
}

archive='' jdk_sha256='' python='' role=worker prefix=/opt/sparkbook
jdk=https://aka.ms/download-jdk/microsoft-jdk-17-linux-x64.tar.gz
spark_home=/usr/hdp/current/spark3-client hadoop_conf=/etc/hadoop/conf
[[ $HOSTNAME != hn* && $HOSTNAME != ed* ]] || role="head"
while (($#)); do
  [[ $1 != --help ]] || { usage && exit; }
  (($# > 1)) || fail "$1 needs a value; --help lists the options."
  case $1 in
    --archive) archive=$2 ;;
    --jdk) jdk=$2 ;;
    --jdk-sha256) jdk_sha256=$2 ;;
    --python) python=$2 ;;
    --spark-home) spark_home=$2 ;;
    --hadoop-conf) hadoop_conf=$2 ;;
    --role) role=$2 ;;
    --prefix) prefix=$2 ;;
    *) fail "$1 is no option; --help lists them." ;;
  esac
  shift 2
done
[[ $role == head || $role == worker ]] || fail "--role is head or worker, not $role."
[[ $prefix == /* ]] || fail "--prefix must be an absolute path."
if [[ $role == head ]]; then
  [[ -n $archive ]] || fail "--archive is needed on a head or edge node."
  [[ -d $spark_home/jars ]] || fail "$spark_home is no Spark: name the cluster's with --spark-home."
fi

mkdir -p "$prefix"
scratch=$(mktemp -d "$prefix/unfinished-XXXXXX")
trap 'rm -rf "$scratch"' EXIT

fetch() {
  case $1 in
    http://* | https://*) curl --fail --silent --show-error --location --retry 5 --output "$2" "$1" ;;
    *://*) hdfs dfs -copyToLocal "$1" "$2" ;;
    *) cp "$1" "$2" ;;
  esac || fail "${1%%\?*} could not be fetched." # A query may be a key.
}

# Unpacks $1 into the scratch folder $2, without the archive's own top folder.
unpack() {
  mkdir "$2"
  tar -xzf "$1" -C "$2" --strip-components=1 --no-same-owner
}

# Usage: check_jdk FOLDER WHAT CURE. The table is that of tools/bin/find-jdk, which a worker lacks.
check_jdk() {
  local core=("$spark_home"/jars/spark-core_*.jar) versions="17, 21 or 25" version
  case ${core[0]##*/} in
    spark-core_2.1[23]-3.*) versions=17 ;;
    spark-core_2.13-4.[01].*) versions="17 or 21" ;;
  esac
  version=$("$1/bin/javac" -version 2>&1 | sed -nE 's/^javac ([0-9]+).*/\1/p') || true
  [[ -n $version ]] || fail "$2 holds no JDK that runs here: $3 JDK $versions with --jdk."
  [[ " ${versions/,/} " == *" $version "* ]] ||
    fail "$2 holds JDK $version, which the Spark in $spark_home does not support: $3 JDK $versions with --jdk."
}

# An archive rather than a package, which would become the node's default Java.
install_jdk() {
  if [[ -d $prefix/jdk ]]; then
    check_jdk "$prefix/jdk" "$prefix/jdk" "remove that folder, and name"
    return
  fi
  fetch "$jdk" "$scratch/jdk.tar.gz"
  [[ -z $jdk_sha256 || $(sha256sum <"$scratch/jdk.tar.gz") == "$jdk_sha256 "* ]] ||
    fail "The JDK archive does not have the checksum $jdk_sha256."
  unpack "$scratch/jdk.tar.gz" "$scratch/jdk"
  check_jdk "$scratch/jdk" "The JDK archive" name
  mv "$scratch/jdk" "$prefix/jdk"
}

# Each release has a folder of its own, so that an upgrade pulls nothing from under a kernel.
install_release() {
  fetch "$archive" "$scratch/sparkbook.tar.gz"
  release=$prefix/release-$(sha256sum <"$scratch/sparkbook.tar.gz" | cut -c1-12)
  [[ ! -d $release ]] || return 0
  unpack "$scratch/sparkbook.tar.gz" "$scratch/release"
  mv "$scratch/release" "$release"
}

is_recent_python() {
  "$1" -c 'import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 10))' 2>/dev/null
}

make_python() {
  local candidate
  [[ -z $python ]] || is_recent_python "$python" || fail "$python is no Python 3.10 or later with venv."
  for candidate in "$python" python3; do
    if is_recent_python "$candidate"; then
      "$candidate" -m venv --clear "$prefix/python"
      return
    fi
  done
  for candidate in conda /usr/bin/miniforge/bin/conda /usr/bin/anaconda/bin/conda; do
    if command -v "$candidate" >/dev/null; then
      rm -rf "$prefix/python"
      CONDA_PKGS_DIRS=$scratch/conda "$candidate" create --yes --quiet --copy \
        --override-channels --channel conda-forge --prefix "$prefix/python" python=3.11 pip
      return
    fi
  done
  fail "There is neither Python 3.10 nor conda: name a Python with --python."
}

install_jupyter() {
  local pins=$release/tools/requirements.txt installed=$prefix/python/requirements.txt
  cmp -s "$pins" "$installed" && return
  [[ -f $installed ]] || make_python
  "$prefix/python/bin/python" -m pip install --quiet --no-cache-dir --disable-pip-version-check -r "$pins"
  cp "$pins" "$installed"
}

register_kernel() {
  PATH=$prefix/python/bin:$PATH "$release/install.sh" --jupyter "$prefix/python/bin/jupyter" \
    --env "JAVA_HOME=$prefix/jdk" --env "SPARKBOOK_CLUSTER_JAVA_HOME=$prefix/jdk" \
    --env "SPARK_HOME=$spark_home" --env "HADOOP_CONF_DIR=$hadoop_conf"
  mkdir -p "$prefix/bin"
  printf '#!/bin/bash\nSPARK_HOME=%q HADOOP_CONF_DIR=%q exec %q %q "$@"\n' "$spark_home" "$hadoop_conf" \
    "$release/tools/hdinsight/run-jupyter" "$prefix" >"$prefix/bin/sparkbook-jupyter"
  chmod +x "$prefix/bin/sparkbook-jupyter"
  "$prefix/jdk/bin/java" -Djava.awt.headless=true "$release/tools/bin/FontProbe.java" >/dev/null 2>&1 ||
    echo "Sparkbook: charts need a font on this node: apt install fontconfig libharfbuzz0b fonts-dejavu-core." >&2
}

install_jdk
if [[ $role == head ]]; then
  install_release
  # Jupyter and conda would leave files in root's home. pip still reads root's settings.
  export PIP_CONFIG_FILE=${PIP_CONFIG_FILE:-${HOME:-/root}/.config/pip/pip.conf} HOME=$scratch
  install_jupyter
  register_kernel
fi
echo "Sparkbook: this $role node is ready, in $prefix."
