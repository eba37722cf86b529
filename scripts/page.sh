#!/bin/sh
# Work on the editor's page, with the Node that `setup.sh page` has found or installed.
#
#   page.sh build          write the files that are generated from the page's sources, and committed
#   page.sh current        fail unless those files are what build would write
#   page.sh lint           run ESLint and tsc
#   page.sh test [FLAG...] run the browser tests, with flags for Playwright
#   page.sh tool NAME      run tools/NAME.ts
set -eu
cd "$(dirname "$0")/.."
top=$PWD
page=internal/ui/web/page
generated="internal/ui/web/built $page/src/protocol.ts packaging/licences"
PATH=$top/build/tools/conda/nodejs/bin:$PATH # ahead of a system's Node that is too old
cd $page

# install_packages follows the lock file whenever that has changed. A link leads to packages that
# others use too, which npm would empty.
install_packages() {
	if [ ! -L node_modules ] && ! cmp -s package-lock.json node_modules/.installed-lock.json; then
		npm ci --ignore-scripts --no-audit --no-fund
		cp package-lock.json node_modules/.installed-lock.json
	fi
}

# generate_into writes the generated files into a tree. The licences are copied so that a release needs no Node.
generate_into() {
	mkdir -p "$1/$page/src" "$1/packaging/licences"
	(cd ../protocol && go run ./internal/typescript "$1/$page/src/protocol.ts")
	npm run -s build -- --logLevel warn --outDir "$1/internal/ui/web/built"
	cp node_modules/preact/LICENSE "$1/packaging/licences/preact.txt"
	cp node_modules/@fontsource-variable/inter/LICENSE "$1/packaging/licences/inter.txt"
}

check_current() {
	fresh=$(mktemp -d)
	trap 'rm -rf "$fresh"' EXIT
	generate_into "$fresh"
	status=0
	for path in $generated; do
		diff -rq "$top/$path" "$fresh/$path" >&2 || status=1
	done
	[ $status = 0 ] || echo "The built page is out of date. Run make page, and commit what it writes." >&2
	return $status
}

install_packages
case ${1:-} in
build) generate_into "$top" ;;
current) check_current ;;
lint) npm run -s types && npm run -s lint ;;
test) shift && npm run -s test -- "$@" ;;
tool) SIDEBAND_TOOL=${2:?name a tool} npm run -s test ;;
*) echo "$0: say build, current, lint, test or tool." >&2 && exit 2 ;;
esac
