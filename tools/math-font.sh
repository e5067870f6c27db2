#!/bin/sh
# Cut the font of the lessons' formulas down to the signs that physics commonly uses. A browser takes
# any other sign from its own fonts. It needs npm, and `pip install fonttools brotli`.
set -eu
target="$(cd "$(dirname "$0")/.." && pwd)/assets/fonts/stix-two-math.woff2"
cd "$(mktemp -d)"
npm pack --silent @fontsource/stix-two-math@5.3.0 | xargs tar xzf
text=20-7E,A0,AC,AF-B1,B7,D7,F7,2C6-2DC,300-30C,332,391-3C9,3D1,3D5,3F5,2016,2020,2026,2032-2034,2061-2064,20D7
letters=2102,210E,210F,2113,2115,211A,211D,2124,1D400-1D467,1D6E2-1D71B
signs=2190-2194,21D0,21D2,21D4,2200-222E,223C,2243,2248,2260-2265,226A,226B,2282,22A5,22C5,22EE-22F1,23DE,23DF,27E8,27E9,27F9
pyftsubset package/files/*.woff2 --unicodes="$text,$letters,$signs" --layout-features=ssty,dtls,flac \
    --no-hinting --flavor=woff2 --output-file="$target"
