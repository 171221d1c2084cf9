# Sourced by the scripts beside it, from the top of the checkout.

# Each build happens once, so saving its state for the next would only cost time.
export CARGO_INCREMENTAL=0

# Installs those of the named Debian packages that are missing.
need_packages() {
    local package missing=()
    for package; do
        [[ $(dpkg-query -Wf '${Status}' "$package" 2>/dev/null) == *' installed' ]] ||
            missing+=("$package")
    done
    if ((${#missing[@]})); then
        apt-get update -q
        DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
    fi
}

# Puts a virtual environment on the PATH, with the linters and what the arguments give pip.
use_python() {
    local venv=$PWD/target/venv
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3 python3-venv
    [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
    # Only the modules that are used get compiled, and never beside their source.
    export PYTHONPYCACHEPREFIX=$venv/pycache PATH=$venv/bin:$PATH
    export RUFF_NO_CACHE=true MYPY_CACHE_DIR=$venv/mypy-cache/${0##*/}
    pip install -q --disable-pip-version-check --no-compile ruff==0.17.8 mypy==2.5.0 "$@"
}

# Builds the Python package and installs it in the virtual environment.
use_wheel() {
    use_python -r python/requirements.txt
    rm -rf target/wheels
    maturin build --locked --profile ci --features as-tested --out target/wheels
    pip install -q --disable-pip-version-check --no-compile --force-reinstall target/wheels/*.whl
}

# Exports the full path of the program under test.
use_ductseq() {
    DUCTSEQ=$(realpath -e "${DUCTSEQ:-target/release/ductseq}")
    export DUCTSEQ
}
