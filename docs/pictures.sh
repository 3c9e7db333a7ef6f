#!/bin/sh
# Draws the README's pictures from the real UI and the real page.
set -e
cd "$(dirname "$0")"
picture() { cargo run --quiet -p tpk-tests --example picture -- "$@"; }
picture 80 24 "Down Down Down Down" > comparison.svg
picture 100 30 "g Y Enter Space r r r r Tab Tab N s s" fortran1 > workbench.svg
../web/build
(cd ../web && npx playwright test --project picture)
