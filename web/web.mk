# The page: the tool as WebAssembly, and the interface in web/. See docs/page.md.

# Where a reader of the page gets its source. Whoever publishes the page should give an address.
WEB_SOURCE = the archive $(RELEASE).tar.gz, which whoever gave you this page must also offer
WEB_LIBRARIES = glpk utf8proc jansson expat zlib
EMSCRIPTEN_LICENCES = /usr/share/doc/emscripten/copyright \
	/usr/share/emscripten/system/lib/libc/musl/COPYRIGHT
BROWSER = chromium

.PHONY: web lint-web bench-web check-web

web: $(BUILD)/mft.html

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund --loglevel=error

$(BUILD)/wasm/mft.js: $(BUILD)/wasm/config.mk \
		$(foreach name,$(WEB_LIBRARIES),$(call dependency,wasm,$(name))) FORCE
	+$(call make_for,wasm) PDF=no $@

$(BUILD)/mft.html: $(BUILD)/wasm/mft.js node_modules/.package-lock.json FORCE
	node web/build.mjs $< $@ $(VERSION) $(call quote,$(WEB_SOURCE)) libmft=COPYING \
		$(foreach name,$(WEB_LIBRARIES),$(name)=$(BUILD)/wasm/prefix/licences/$(name)) \
		Preact=node_modules/preact/LICENSE $(EMSCRIPTEN_LICENCES:%=Emscripten=%)

lint-web: node_modules/.package-lock.json
	npx tsc
	npx eslint --max-warnings 0

bench-web: web $(BUILD)/mft
	BUILD=$(abspath $(BUILD)) BROWSER=$(BROWSER) node bench/web.mjs

check-web: web $(BUILD)/mft
	BUILD=$(abspath $(BUILD)) BROWSER=$(BROWSER) node --test --test-concurrency=1 tests/web/*.test.mjs
