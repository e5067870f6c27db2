#!/bin/sh
# The tests drive real browsers, Redis and nginx. Install whichever is missing.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

packages=""

# need NAME DEBIAN_PACKAGES [HOMEBREW_FORMULA]
need() {
    if has apt-get; then packages="$packages $2"
    elif [ -n "${3:-}" ] && has brew; then brew install "$3"
    else echo "The tests need $1. Install it, and run them again." >&2; exit 1
    fi
}

if [ -z "${CHROMIUM:-}" ] && ! has chromium && ! has chromium-browser && ! has google-chrome; then
    # Ubuntu's package is a snap, so there Playwright's own build is used.
    if grep -qs '^ID=debian' /etc/os-release; then need Chromium "chromium fonts-dejavu-core"
    else .venv/bin/playwright install chromium
    fi
fi
[ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || need "Firefox (or its path in FIREFOX)" firefox-esr
has redis-server || need redis-server redis-server redis
has nginx || [ -x /usr/sbin/nginx ] || need nginx nginx-light nginx
has openssl || need OpenSSL openssl openssl
has WebKitWebDriver || need "WebKitGTK's WebKitWebDriver" webkit2gtk-driver
has Xvfb || need Xvfb xvfb

if [ -n "$packages" ]; then
    [ "$(id -u)" = 0 ] && as_root="" || as_root=sudo
    echo "Installing$packages with apt."
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >/dev/null
fi
